import { Features } from "../../examples/features.js";
import type { DerivedFeatures } from "../../stack/derived-features.js";
import { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { LinearModel } from "../../weights/linear-model.js";

/** A layer that makes features for weights of its own choosing, and so gives every feature below it as an index. */
export abstract class IndexedLayer implements Regressor {
  readonly width: number;
  protected readonly base: Regressor;
  protected readonly model: LinearModel;
  /** What hashes from above are multiplied by. */
  protected readonly spread: number;
  protected readonly derived: DerivedFeatures;
  /** The question for the base, about the derived features. */
  protected readonly inner: Query;

  constructor(stack: Stack, copies: number) {
    ({ layer: this.base, model: this.model, spread: this.spread } = stack.baseByIndex(REGRESSOR, copies));
    this.width = copies * this.base.width;
    this.inner = new Query(stack.objective);
    this.derived = stack.derivedFeatures(this.spread);
    this.inner.features = this.derived.features;
  }

  abstract predict(query: Query): void;
  abstract learn(query: Query): void;

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(query: Query): number {
    this.copyQuery(query);
    this.inner.prediction = query.prediction;
    return this.base.sensitivity(this.inner);
  }

  /** Makes `inner` the same question as `query`. */
  protected copyQuery(query: Query): void {
    this.inner.askAs(query);
    this.derived.copy(query.features);
  }

  /** The base's count of features, less those that this layer has added to `query`'s. */
  protected countOwnFeatures(query: Query): number {
    return this.inner.featureCount - (this.inner.features.count - query.features.count);
  }
}

/** An empty list of features, which keeps names if anyone will look at them. */
export function ownFeatures({ inspector }: Stack): Features {
  const features = new Features();
  if (inspector) features.names = [];
  return features;
}
