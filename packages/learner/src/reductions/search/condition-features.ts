// Features that condition a step on earlier actions (`--search_history_length`).
import type { Expansion } from "../../examples/expansion.js";
import { expansionFor } from "../../examples/expansion.js";
import type { FeatureName, Features } from "../../examples/features.js";
import { interactionOptions } from "../../options/feature-options.js";
import type { Settings } from "../../options/settings.js";
import { searchOptions } from "./search-options.js";

const HISTORY_LETTER = 134;
// VW's constants, which decide where these weights lie in its models.
const SEED = 71933;
const RUN_FACTOR = 328901;
const ACTION_SHIFT = 349101;
const FIRST_PLACE = 38490137 + 112;
const SPREAD = 27942141;
const ID_FACTOR = Math.imul(8491087, 3849017);
const BIAS = 4398201;

/** VW fills in wildcards lower in its stack, and so never crosses the history with what they stand for. */
function withoutWildcards(settings: Settings): Settings {
  const copy = settings.copy();
  const { quadratic, cubic, interactions } = interactionOptions;
  for (const option of [quadratic, cubic, interactions]) {
    copy.delete(option);
    for (const word of settings.get(option)) if (!word.includes(":")) copy.add(option, word);
  }
  return copy;
}

/** Makes features of earlier actions: one for each run of them, and that run crossed with every other feature. */
export class ConditionFeatures {
  readonly #longestAlone: number;
  readonly #longestCrossed: number;
  readonly #value: number;
  readonly #expansion: Expansion | undefined;

  constructor(settings: Settings) {
    this.#value = settings.get(searchOptions.searchConditionFeatureValue);
    this.#longestAlone = settings.get(searchOptions.searchMaxBiasNgramLength);
    this.#longestCrossed = settings.get(searchOptions.searchMaxQuadNgramLength);
    this.#expansion = this.#longestCrossed > 0 ? expansionFor(withoutWildcards(settings)) : undefined;
  }

  /** Fills `target` with the features of a step and of the first `length` actions of `history`. An action with features of its own has an `id`. */
  write(target: Features, features: Features, history: readonly number[], length: number, id = 0): void {
    target.clear();
    target.append(features);
    if (length === 0 || this.#value === 0) return;
    const longest = Math.max(this.#longestAlone, this.#longestCrossed);
    this.#expansion?.load(features);
    for (let start = 0; start < length; start++) {
      let run = SEED + Math.imul(id, ID_FACTOR);
      for (let at = start; at < length && at - start < longest; at++) {
        run =
          (Math.imul(run, RUN_FACTOR) + Math.imul(SEED, Math.imul(history[at] + ACTION_SHIFT, FIRST_PLACE + at))) | 0;
        const hash = Math.imul(run, SPREAD);
        const name = target.names && nameOf(history, start, at);
        if (at - start < this.#longestAlone) target.add(hash + BIAS, this.#value, name);
        if (at - start < this.#longestCrossed) this.#cross(target, hash, name);
      }
    }
    target.closeRun(HISTORY_LETTER);
  }

  #cross(target: Features, hash: number, name: FeatureName | undefined): void {
    const { hashes, values, parts, start, end } = this.#expansion as Expansion;
    for (let at = start; at < end; at++) {
      const crossed = name && parts && { ...name, value: parts[at].map((part) => part.name).join("*") };
      target.add(hash + hashes[at], values[at] * this.#value, crossed);
    }
  }
}

function nameOf(history: readonly number[], first: number, last: number): FeatureName {
  const name = history.slice(first, last + 1).map((action, at) => `-${first + at + 1}=${action}`);
  return { namespace: "search_condition", name: name.join(",") };
}
