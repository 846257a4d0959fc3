import type { DiagonalKalman } from "../../optimizers/kalman/diagonal-kalman.js";
import type { Ensemble } from "../experts/ensemble.js";
import type { Schema } from "../features/terms.js";
import type { OnlineClassifier } from "../online-classifier.js";
import type { OnlineRegressor } from "../online-regressor.js";
import type { OnlineExport } from "./format.js";
import type { WeightList } from "./prune.js";

/** The slowest expert that has the crosses. Its variances tell how much data each weight has had. */
const SLOW_EXPERT = 1;
/** About as many rows as that expert remembers. */
const REMEMBERED_ROWS = 2 ** 18;
/**
 * A field's bins and crosses are correlated, so the errors of pruning them add up where the estimate takes them to
 * cancel. Without this margin, exports of short streams had up to 5% more loss.
 */
const CURVATURE_MARGIN = 64;

export function fromOnline(model: OnlineClassifier | OnlineRegressor): [Omit<OnlineExport, "tables">, WeightList[]] {
  model.settle();
  const { ensemble, options, tracker } = model;
  const classes = "classes" in model ? model.classes.labels : undefined;
  const { encoder, experts, firstSubmodel } = ensemble;
  const linear = Array.from({ length: experts.submodels }, (_, submodel) => ensemble.linearWeights(submodel));
  const lossOfRow = classes ? tracker.state.log.typicalLoss : ensemble.errorScale ** 2 / 2;
  const loss = Math.max(lossOfRow * Math.min(encoder.schema.rows, REMEMBERED_ROWS), Number.MIN_VALUE);
  const tables = [experts.main, experts.crossed].map((table) => listWeights(table, ensemble, loss));
  return [
    { source: "online", fields: options.fields, schema: forScoring(encoder.schema), linear, firstSubmodel, classes },
    tables,
  ];
}

/** Stacks the experts' weights into one. */
function listWeights(table: DiagonalKalman, { stacker }: Ensemble, loss: number): WeightList {
  const { bits, width, data } = table.weights;
  const [indices, weights, curvatures]: number[][] = [[], [], []];
  table.weights.forEach((position, index) => {
    const weight = stacker.combine(data.subarray(position), 0);
    if (weight === 0) return;
    indices.push(index);
    weights.push(weight);
    curvatures.push((CURVATURE_MARGIN * table.precisionGained(position, SLOW_EXPERT)) / loss);
  });
  return { bits, width, indices, weights, curvatures };
}

function forScoring(schema: Schema): Schema {
  const isForLearning = (key: string): boolean => ["block", "lastSeen", "born"].includes(key);
  const slim = (key: string, value: { scale?: number }): unknown =>
    isForLearning(key) ? undefined : value.scale === undefined ? value : { scale: Number(value.scale.toPrecision(5)) };
  return JSON.parse(JSON.stringify(schema, slim));
}
