import type { Batch } from "../examples/batch.js";
import type { DenseRoute } from "../execution/dense/dense-route.js";
import { type DataSource, mapPasses, openData } from "./data-source.js";

/** The same data, with each batch offered to the dense path while it is being learnt. */
export function withDenseRoute(source: DataSource, route: DenseRoute | undefined): DataSource {
  if (!route) return source;
  return { [openData]: (request) => mapPasses(source[openData](request), (batches) => offered(batches, route)) };
}

async function* offered(batches: AsyncIterable<Batch>, route: DenseRoute): AsyncIterable<Batch> {
  for await (const batch of batches) {
    try {
      route.open(batch);
      yield batch;
    } finally {
      route.close();
    }
  }
}
