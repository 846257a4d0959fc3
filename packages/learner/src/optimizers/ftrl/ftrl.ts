import { updateOptions } from "../../options/learning-options.js";
import { float, type Option, optionGroup, toggle } from "../../options/option.js";
import { REGRESSOR } from "../../reductions/scalar/scalar-task.js";
import type { ModelFile, Reduction, Stack } from "../../stack/reduction.js";
import type { Query, Regressor } from "../../stack/regressor.js";
import { LinearScores } from "../linear-scores.js";
import { onlineState } from "../online-state.js";
import { WEIGHT_ONLY } from "../weight-records.js";
import { coinBettingRule } from "./coin-betting.js";
import { type CoordinateRule, type RuleParts, SIZES } from "./coordinate-rule.js";
import { pistolRule } from "./pistol.js";
import { proximalRule } from "./proximal.js";

const f32 = Math.fround;

export const ftrlOptions = optionGroup("Follow the regularized leader", {
  ftrl: toggle({ saved: "model", help: "Learn by FTRL-Proximal, whose --l1 makes weights exactly zero" }),
  coin: toggle({ saved: "model", help: "Learn by coin betting, which needs no learning rate" }),
  pistol: toggle({ saved: "model", help: "Learn by PiSTOL, which needs no learning rate" }),
  ftrlAlpha: float({ above: 0, help: "Alpha: 0.5 for --ftrl, where it is the rate; 4 for --coin; 1 for --pistol" }),
  ftrlBeta: float({ min: 0, help: "Beta: 1 for --ftrl, where it damps early steps; 1 for --coin; 0.5 for --pistol" }),
});

interface Variant {
  readonly option: Option;
  readonly rule: (parts: RuleParts) => CoordinateRule;
  /** The floats that it keeps for each weight. */
  readonly fields: number;
  readonly alpha: number;
  readonly beta: number;
}

const VARIANTS: readonly Variant[] = [
  { option: ftrlOptions.ftrl, rule: proximalRule, fields: 3, alpha: 0.5, beta: 1 },
  { option: ftrlOptions.coin, rule: coinBettingRule, fields: 6, alpha: 4, beta: 1 },
  { option: ftrlOptions.pistol, rule: pistolRule, fields: 4, alpha: 1, beta: 0.5 },
];

class LeaderFollower implements Regressor {
  readonly width = 1;
  readonly predictsApart: boolean;
  readonly #stack: Stack;
  readonly #fields: number;
  readonly #parts: RuleParts;
  readonly #rule: CoordinateRule;
  readonly #scores: LinearScores;

  constructor(stack: Stack, { option, rule, fields, alpha, beta }: Variant) {
    const { settings, training } = stack;
    this.predictsApart = option !== ftrlOptions.pistol;
    this.#stack = stack;
    this.#fields = fields;
    this.#parts = {
      model: stack.linearModel(training ? 2 ** Math.ceil(Math.log2(fields)) : 1),
      alpha: settings.get(ftrlOptions.ftrlAlpha) ?? alpha,
      beta: settings.get(ftrlOptions.ftrlBeta) ?? beta,
      l1: settings.get(updateOptions.l1),
      l2: settings.get(updateOptions.l2),
      normSums: new Float64Array(1),
      weightSums: new Float64Array(1),
    };
    this.#rule = rule(this.#parts);
    this.#scores = new LinearScores(stack, this.#parts.model);
  }

  predict(query: Query): void {
    this.#scores.predict(query);
  }

  learn(query: Query): void {
    this.#parts.model.expansion.load(query.features);
    query.raw = this.#rule.score(query);
    this.#scores.finish(query);
    this.#rule.update(query.offset, f32(query.objective.loss.slope(query.prediction, query.label) * query.weight));
  }

  update(query: Query): void {
    this.learn(query);
  }

  /** As in VW: the sum of FTRL-Proximal's rates, each with its feature's sign, whatever the variant. */
  sensitivity(query: Query): number {
    const { model, alpha, beta, l2 } = this.#parts;
    model.expansion.load(query.features);
    const positions = model.plain.locate(query.offset, false);
    const { values, start, end } = model.expansion;
    let sum = 0;
    for (let at = start; at < end; at++) {
      const root = this.#stack.training ? f32(Math.sqrt(model.weights.data[positions[at] + SIZES])) : 0;
      const rate = f32(1 / f32(f32(f32(beta + root) / alpha) + l2));
      sum = f32(values[at] > 0 ? sum + rate : sum - rate);
    }
    return sum;
  }

  state(file: ModelFile): void {
    const isWhole = this.#stack.training || file.fields.reading;
    const layout = isWhole ? Array.from({ length: this.#fields }, (_, field) => field) : WEIGHT_ONLY;
    onlineState(file, this.#stack, this.#parts.model, this.#parts, layout);
  }
}

/** The online optimizers that follow the regularized leader. */
export const ftrl: Reduction<Regressor> = {
  name: "ftrl",
  options: Object.values(ftrlOptions),
  provides: REGRESSOR,
  build(stack) {
    const { settings } = stack;
    const { ftrl, coin, pistol, ftrlAlpha, ftrlBeta } = ftrlOptions;
    settings.refuseTogether(ftrl, coin, pistol);
    settings.refuseTogether(coin, pistol);
    for (const option of [ftrlAlpha, ftrlBeta]) settings.refuseWithout(option, ftrl, coin, pistol);
    const [variant] = VARIANTS.filter(({ option }) => settings.has(option));

    const { learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant, l1, l2 } = updateOptions;
    const idle: Option[] = [learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant];
    if (variant.option !== ftrl) idle.push(l1, l2);
    for (const { flag } of idle.filter((option) => stack.training && settings.has(option))) {
      stack.advise(`idle-${flag}`, `--${flag} has no effect under --${variant.option.flag}`);
    }
    return new LeaderFollower(stack, variant);
  },
};
