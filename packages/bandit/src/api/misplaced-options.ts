import { tableOf } from "@leveret/learner/internal";
import { described, OptionError, type ParamSpecs } from "@leveret/runtime/internal";
import { policyCatalog } from "./policy-catalog.js";

/** Fails if a learner's flags or options are given to `owner` itself, which takes them under the parameter `home`. */
export function refuseLearnerOptions(owner: string, specs: ParamSpecs, options: unknown, home: string): void {
  const isLearners = (name: string): boolean =>
    !Object.hasOwn(specs, name) && tableOf(policyCatalog).options.some((option) => option.name === name);
  const misplaced = typeof options === "string" ? options : Object.keys(options ?? {}).find(isLearners);
  if (misplaced === undefined) return;
  throw new OptionError(
    `${owner} has no parameter ${described(misplaced)}; a learner's options and flags go under ${home}`,
  );
}
