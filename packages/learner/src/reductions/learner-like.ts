import type { Layer } from "../stack/layer.js";
import type { Query } from "../stack/query.js";
import type { Regressor } from "../stack/regressor.js";
import type { CostSensitive } from "./cost-sensitive/cost-sensitive.js";

interface Calls<AnyQuery> {
  predict(query: AnyQuery): void;
  learn(query: AnyQuery): void;
}

/** A regressor, a classifier or a cost-sensitive classifier. */
export type AnyLearner<AnyQuery> = Layer & Calls<AnyQuery>;

/** A layer of the same kind as `base`, whichever that is, with these two calls of its own. */
export function learnerLike<AnyQuery>(base: AnyLearner<AnyQuery>, calls: Calls<AnyQuery>): Layer {
  const { classes, regressor } = base as Layer as Partial<CostSensitive>;
  const sensitivity = (query: Query): number => (base as Layer as Regressor).sensitivity(query);
  const layer = {
    ...calls,
    width: base.width,
    classes,
    regressor,
    predictsApart: true,
    update: calls.learn,
    sensitivity,
  };
  return layer;
}
