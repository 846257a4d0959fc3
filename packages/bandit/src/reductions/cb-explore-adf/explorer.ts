import type { Option, Ranker, Reduction, Settings, Stack } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { Outcome } from "../../labels/outcome.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import type { CostPolicy, Decision, Policy } from "../../stack/policy.js";
import { COST_POLICY, EXPLORER } from "../../tasks/kinds.js";

const { first, bag, cover, softmax, squarecb, regcb, regcbopt, cbMinCost, cbMaxCost } = explorationOptions;
/** Each of these names an exploration algorithm. Without any, it is epsilon-greedy. */
const EXPLORATIONS: readonly Option[] = [first, bag, cover, softmax, squarecb, regcb, regcbopt];

export const isGreedy = (settings: Settings): boolean => !EXPLORATIONS.some((algorithm) => settings.has(algorithm));

/** Fails if two algorithms are named, and warns of options that the one named does not read. */
export function checkExploration(stack: Stack, own: readonly Option[], parameters: readonly Option[]): void {
  const { settings } = stack;
  for (const option of own)
    settings.refuseTogether(option, ...EXPLORATIONS.filter((algorithm) => !own.includes(algorithm)));
  // The range of costs is left out, since --cbify_ldf gives it whatever the algorithm.
  const isRead = new Set([...own, ...parameters, cbMinCost, cbMaxCost]);
  for (const option of Object.values(explorationOptions)) {
    if (!settings.has(option) || isRead.has(option) || settings.isInherited(option)) continue;
    const algorithm = own.find((candidate) => settings.has(candidate));
    const name = algorithm ? `--${algorithm.flag}` : "epsilon-greedy exploration";
    stack.advise(`unread-${option.flag}`, `--${option.flag} has no effect under ${name}`);
  }
}

/** An exploration algorithm of `--cb_explore_adf`. The `own` options turn it on, and it reads the `parameters`. */
export function exploration(
  name: string,
  own: readonly Option[],
  parameters: readonly Option[],
  build: (stack: Stack) => Policy,
): Reduction<Policy> {
  const isNamed = (settings: Settings): boolean => own.length === 0 || own.some((option) => settings.has(option));
  return {
    name,
    options: [...own, banditOptions.cbExploreAdf],
    provides: EXPLORER,
    changeWith: "--replace_exploration",
    isOn: (settings) =>
      settings.has(banditOptions.cbExploreAdf) && (own.length > 0 ? isNamed(settings) : isGreedy(settings)),
    build(stack) {
      checkExploration(stack, own, parameters);
      return build(stack);
    },
  };
}

export function requireCbType({ settings }: Stack, algorithm: string, ...methods: string[]): void {
  const method = settings.get(banditOptions.cbType) ?? "mtr";
  if (methods.includes(method)) return;
  throw new OptionError(`${algorithm} cannot be used with --cb_type ${method}, only with ${methods.join(", ")}`);
}

/** A policy that turns the costs that its base predicts into probabilities. */
export abstract class Explorer implements Policy {
  readonly width: number;
  readonly ranker: Ranker;
  protected readonly base: CostPolicy;

  constructor(stack: Stack, copies = 1) {
    stack.settings.imply(banditOptions.cbAdf);
    this.base = stack.base(COST_POLICY, copies);
    this.ranker = this.base.ranker;
    this.width = copies * this.base.width;
  }

  abstract predict(decision: Decision): void;

  /** Takes over a model that has learnt from `events` under the `stored` settings. */
  continueAfter(_events: number, _stored: Settings): void {}

  learn(decision: Decision, outcome: Outcome): void {
    this.predict(decision);
    this.update(decision, outcome);
  }

  update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, outcome);
  }
}
