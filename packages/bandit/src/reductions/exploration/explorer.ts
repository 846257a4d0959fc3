import type { Option, Reduction, Settings, Stack } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { banditOptions, explorationOptions } from "../../options.js";
import type { Outcome } from "../../outcome.js";
import type { CostPolicy, Decision, Policy } from "../../policy.js";
import { COST_POLICY, EXPLORER } from "../../tasks/kinds.js";

const { first, bag, cover, softmax, squarecb, regcb, regcbopt, cbMinCost, cbMaxCost } = explorationOptions;
/** Each of these names a way to explore. Without any, the way is epsilon-greedy. */
const WAYS: readonly Option[] = [first, bag, cover, softmax, squarecb, regcb, regcbopt];

/** Fails if two ways to explore are named, and warns of options that the one named does not read. */
export function checkExploration(stack: Stack, own: readonly Option[], tunings: readonly Option[]): void {
  const { settings } = stack;
  for (const option of own) settings.refuseTogether(option, ...WAYS.filter((way) => !own.includes(way)));
  // The range of costs is left out, since --cbify_ldf gives it whatever the way.
  const isRead = new Set([...own, ...tunings, cbMinCost, cbMaxCost]);
  for (const option of Object.values(explorationOptions)) {
    if (!settings.has(option) || isRead.has(option) || settings.isInherited(option)) continue;
    const way = own.find((candidate) => settings.has(candidate));
    const name = way ? `--${way.flag}` : "epsilon-greedy exploration";
    stack.advise(`unread-${option.flag}`, `--${option.flag} has no effect under ${name}`);
  }
}

/** A way to explore under `--cb_explore_adf`, which `own` options turn on and `tunings` adjust. */
export function exploration(
  name: string,
  own: readonly Option[],
  tunings: readonly Option[],
  build: (stack: Stack) => Policy,
): Reduction<Policy> {
  const isNamed = (settings: Settings): boolean => own.length === 0 || own.some((option) => settings.has(option));
  return {
    name,
    options: [...own, banditOptions.cbExploreAdf],
    provides: EXPLORER,
    isOn: (settings) =>
      settings.has(banditOptions.cbExploreAdf) &&
      (own.length > 0 ? isNamed(settings) : !WAYS.some((way) => settings.has(way))),
    build(stack) {
      checkExploration(stack, own, tunings);
      return build(stack);
    },
  };
}

export function requireMethod({ settings }: Stack, way: string, ...methods: string[]): void {
  const method = settings.get(banditOptions.cbType) ?? "mtr";
  if (methods.includes(method)) return;
  throw new OptionError(`${way} cannot be used with --cb_type ${method}, only with ${methods.join(", ")}`);
}

/** A policy that turns the costs that its base predicts into probabilities. */
export abstract class Explorer implements Policy {
  readonly width: number;
  protected readonly base: CostPolicy;

  constructor(stack: Stack, copies = 1) {
    stack.settings.imply(banditOptions.cbAdf);
    this.base = stack.base(COST_POLICY, copies);
    this.width = copies * this.base.width;
  }

  abstract predict(decision: Decision): void;

  learn(decision: Decision, outcome: Outcome): void {
    this.predict(decision);
    this.update(decision, outcome);
  }

  update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, outcome);
  }
}
