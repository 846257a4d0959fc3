// The online optimizers that follow the regularized leader: --ftrl, --coin and --pistol. Each rule has a file of its own.
import { updateOptions } from "../../options/learning-options.js";
import { float, type Option, optionGroup, toggle } from "../../options/option.js";
import type { ModelFile } from "../../stack/layer.js";
import type { KernelRule } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { formatGeneral } from "../../text/format-number.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { adviseOfIdleOptions } from "../idle-options.js";
import { onlineState } from "../online-state.js";
import { finishPrediction } from "../prediction.js";
import { WEIGHT_ONLY } from "../weight-records.js";
import { coinBetting } from "./coin-betting.js";
import type { FtrlParameters, FtrlRule, FtrlRuleFactory } from "./ftrl-rule.js";
import { pistol } from "./pistol.js";
import { N, proximal } from "./proximal.js";

const f32 = Math.fround;

export const ftrlOptions = optionGroup("Follow the regularized leader", {
  ftrl: toggle({ saved: "model", help: "Learn by FTRL-Proximal, whose --l1 makes weights exactly zero" }),
  coin: toggle({ saved: "model", help: "Learn by coin betting, which needs no learning rate" }),
  pistol: toggle({ saved: "model", help: "Learn by PiSTOL, which needs no learning rate" }),
  ftrlAlpha: float({ above: 0, help: "Alpha: 0.5 for --ftrl, where it is the rate; 4 for --coin; 1 for --pistol" }),
  ftrlBeta: float({ min: 0, help: "Beta: 1 for --ftrl, where it damps early steps; 1 for --coin; 0.5 for --pistol" }),
});

interface Variant {
  readonly name: KernelRule["name"];
  readonly option: Option;
  readonly rule: FtrlRuleFactory;
  /** The floats that it keeps for each weight. */
  readonly fields: number;
  readonly alpha: number;
  readonly beta: number;
}

const VARIANTS: readonly Variant[] = [
  { name: "ftrl", option: ftrlOptions.ftrl, rule: proximal, fields: 3, alpha: 0.5, beta: 1 },
  { name: "coin", option: ftrlOptions.coin, rule: coinBetting, fields: 6, alpha: 4, beta: 1 },
  { name: "pistol", option: ftrlOptions.pistol, rule: pistol, fields: 4, alpha: 1, beta: 0.5 },
];

class Ftrl implements Regressor {
  readonly width = 1;
  readonly predictsApart: boolean;
  readonly #stack: Stack;
  readonly #model: LinearModel;
  readonly #variant: Variant;
  readonly #parameters: FtrlParameters;
  readonly #rule: FtrlRule;

  constructor(stack: Stack, variant: Variant) {
    const { settings, training } = stack;
    const alpha = settings.get(ftrlOptions.ftrlAlpha) ?? variant.alpha;
    const beta = settings.get(ftrlOptions.ftrlBeta) ?? variant.beta;
    const [l1, l2] = [settings.get(updateOptions.l1), settings.get(updateOptions.l2)];
    const stride = training ? 2 ** Math.ceil(Math.log2(variant.fields)) : 1;
    this.predictsApart = variant.name !== "pistol";
    this.#stack = stack;
    // Naming a kernel rule lets execution/plan.ts choose the block path.
    this.#model = stack.linearModel({ stride, rule: { name: variant.name, parameters: [alpha, beta, l1, l2] } }).model;
    this.#variant = variant;
    this.#parameters = { alpha, beta, l1, l2 };
    this.#rule = variant.rule(this.#model, this.#parameters);
  }

  predict(query: Query): void {
    this.#finish(query, this.#model.dot(query.features, query.offset, query.base));
  }

  learn(query: Query): void {
    this.#refuseOverflow(query);
    this.#finish(query, this.#rule.score(query));
    this.#rule.update(query, slopeAt(query.prediction, query));
  }

  update(query: Query): void {
    this.learn(query);
  }

  #finish(query: Query, raw: number): void {
    query.featureCount = this.#model.expansion.count;
    finishPrediction(this.#stack, query, raw);
  }

  /** One gradient whose square overflows makes a weight NaN permanently, so this is checked before the update. */
  #refuseOverflow(query: Query): void {
    const { min, max } = query.objective;
    const largest = this.#model.expansion.largestValue(query.features);
    const gradient = largest * Math.max(Math.abs(slopeAt(min, query)), Math.abs(slopeAt(max, query)));
    if (Number.isFinite(f32(gradient * gradient)) || Number.isNaN(gradient)) return;
    if (Number.isFinite(f32((largest * slopeAt(this.#peek(query), query)) ** 2))) return;
    this.#stack.complain(
      "ftrl-overflow",
      () =>
        `with a feature value of ${formatGeneral(largest)} and the label ${formatGeneral(query.label)}, the gradient is too large for --${this.#variant.name}, whose weights would become NaN; scale them down`,
    );
  }

  #peek({ features, offset, base, objective }: Query): number {
    return objective.clamp(this.#model.dot(features, offset, base));
  }

  /** As in VW: the sum of FTRL-Proximal's rates, each with its feature's sign, whatever the variant. */
  sensitivity({ features, offset }: Query): number {
    const model = this.#model;
    const { alpha, beta, l2 } = this.#parameters;
    let sum = 0;
    for (let part = model.firstPart(features, offset, false); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const root = this.#stack.training ? f32(Math.sqrt(data[positions[at] + N])) : 0;
        const rate = f32(1 / f32(f32(f32(beta + root) / alpha) + l2));
        sum = f32(values[at] > 0 ? sum + rate : sum - rate);
      }
    }
    return sum;
  }

  state(file: ModelFile): void {
    const isWhole = this.#stack.training || file.fields.reading;
    const layout = isWhole ? Array.from({ length: this.#variant.fields }, (_, field) => field) : WEIGHT_ONLY;
    onlineState(file, this.#stack, this.#model, this.#model, layout);
  }
}

/** The slope of the loss, with the importance multiplied in. */
function slopeAt(prediction: number, { objective, label, weight }: Query): number {
  return f32(objective.loss.slope(prediction, label) * weight);
}

export const ftrl: Reduction<Regressor> = {
  name: "ftrl",
  derivesWeights: true,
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
    const ignored: Option[] = [learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant];
    if (variant.option !== ftrl) ignored.push(l1, l2);
    adviseOfIdleOptions(stack, variant.option.flag, ignored);
    return new Ftrl(stack, variant);
  },
};
