// An additive baseline (`--baseline`). The constant learns the label alone, and the other features learn what it leaves,
// so that labels far from 0 do not drag every weight along.
// Bietti, Agarwal and Langford, "A Contextual Bandit Bake-off", 2021, section 4.
import { CONSTANT_HASH } from "@leveret/hashing/internal";
import { Features } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import { featureOptions } from "../../options/feature-options.js";
import { lossOptions } from "../../options/learning-options.js";
import { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { LatestQuery } from "../latest-query.js";
import { ownFeatures } from "../scalar/indexed-layer.js";
import { Wrapper } from "../scalar/wrapper.js";
import { updateRuleOptions } from "./update-options.js";

const f32 = Math.fround;
/** The hash of the constant under `--global_only`. */
const GLOBAL_HASH = CONSTANT_HASH - 17;
const [MIN_MULTIPLIER, MAX_MULTIPLIER] = [f32(1e-4), 1000];

class Baseline extends Wrapper {
  readonly predictsApart = true;
  readonly #isGlobal: boolean;
  readonly #multiplier: number;
  readonly #constant: Query;
  readonly #rest: Query;
  readonly #latest = new LatestQuery();
  #latestRaw = 0;
  /** The example without its constant: a view of it where the constant is last, and otherwise a copy. */
  readonly #view = new Features();
  readonly #copy = new Features();

  constructor(stack: Stack) {
    super(stack);
    const { settings, objective } = stack;
    this.#isGlobal = settings.get(updateRuleOptions.globalOnly);
    this.#multiplier =
      settings.get(lossOptions.lossFunction) === "logistic" ? 1 : settings.get(updateRuleOptions.lrMultiplier);
    this.#constant = new Query(objective);
    this.#constant.features = ownFeatures(stack);
    this.#rest = new Query(objective);
    if (this.#isGlobal) this.#setConstant(GLOBAL_HASH);
    else if (settings.get(featureOptions.noConstant))
      stack.advise("no-baseline", "under --noconstant, --baseline has no constant to learn; add --global_only");
  }

  override predict(query: Query): void {
    if (!this.#isGlobal) {
      this.base.predict(query);
      this.#latest.note(query);
      this.#latestRaw = query.raw;
      return;
    }
    this.base.predict(this.#askConstant(query));
    this.base.predict(this.#askRest(query, query.features));
    query.answerAs(this.#rest);
  }

  override learn(query: Query): void {
    // Since that prediction, the label may have widened the range.
    if (this.#latest.is(query) && query.raw === this.#latestRaw && !this.stack.inspector)
      query.prediction = query.objective.clamp(query.raw);
    else this.predict(query);
    this.#latest.forget();
    const { model } = this.stack;
    const rest = this.#isGlobal ? query.features : this.#split(query.features);
    const { min, max } = query.objective;
    const multiplier =
      this.#multiplier || Math.min(Math.max(Math.abs(min), Math.abs(max), MIN_MULTIPLIER), MAX_MULTIPLIER);
    model.learningRate = f32(model.learningRate * multiplier);
    this.base.learn(this.#askConstant(query));
    model.learningRate = f32(model.learningRate / multiplier);
    this.base.learn(this.#askRest(query, rest));
    query.raw = this.#rest.raw;
    query.updated = this.#rest.updated;
  }

  override sensitivity(query: Query): number {
    if (!this.#isGlobal) return this.base.sensitivity(query);
    const constant = this.#askConstant(query);
    constant.prediction = this.#rest.prediction = query.prediction;
    const own = this.base.sensitivity(constant);
    this.base.predict(constant);
    return f32(own + this.base.sensitivity(this.#askRest(query, query.features)));
  }

  #askConstant(query: Query): Query {
    this.#constant.askAs(query);
    this.#constant.base = 0;
    return this.#constant;
  }

  /** As in VW, the constant's prediction replaces any base that the example has. */
  #askRest(query: Query, features: Features): Query {
    const rest = this.#rest;
    rest.askAs(query);
    rest.base = this.#constant.prediction;
    if (rest.features !== features) rest.features = features;
    return rest;
  }

  /** Takes the example's constant for the baseline, and returns its other features. */
  #split(features: Features): Features {
    const { runLetters, runBounds, hashes, firstRun, endRun } = features;
    let run = endRun - 1;
    while (run >= firstRun && runLetters[run] !== CONSTANT_LETTER) run--;
    if (run < firstRun) {
      this.#constant.features.clear();
      return features;
    }
    this.#setConstant(hashes[runBounds[run]]);
    if (run === endRun - 1) {
      this.#view.window(features, firstRun, run);
      return this.#view;
    }
    this.#copy.clear();
    this.#copy.append(features, CONSTANT_LETTER);
    return this.#copy;
  }

  /** Features that do not change need not be expanded again. */
  #setConstant(hash: number): void {
    const { features } = this.#constant;
    if (features.count === 1 && features.hashes[0] === hash) return;
    features.clear();
    features.add(hash, 1, { namespace: "", name: "Constant" });
    features.closeRun(CONSTANT_LETTER);
  }
}

export const baseline: Reduction<Regressor> = {
  name: "baseline",
  options: [updateRuleOptions.baseline],
  provides: REGRESSOR,
  isOn(settings) {
    const { baseline, lrMultiplier, globalOnly } = updateRuleOptions;
    for (const option of [lrMultiplier, globalOnly]) settings.refuseWithout(option, baseline);
    return settings.has(baseline);
  },
  build: (stack) => new Baseline(stack),
};
