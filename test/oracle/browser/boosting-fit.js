import { denseVector, GBTRegressor, Table } from "leveret";

export async function boostedPrediction() {
  const rows = Array.from({ length: 200 }, (_, row) => ({
    features: denseVector([row % 11, row % 7 || Number.NaN]),
    label: (row % 11) * (row % 7),
  }));
  const model = await new GBTRegressor({ subsamplingRate: 0.8 }).fit(Table.fromRows(rows));
  return model.transformRow({ features: [4, 5] }).prediction;
}
