import type { Batch } from "../examples/batch.js";
import type { DenseRoute } from "../execution/dense/dense-route.js";
import { type DataSource, openData } from "./data-source.js";

/** The same data, with each batch offered to the dense path while it is being learnt. */
export function withDenseRoute(source: DataSource, route: DenseRoute | undefined): DataSource {
  if (!route) return source;
  return {
    [openData](request) {
      const reader = source[openData](request);
      return {
        name: reader.name,
        head: reader.head,
        get fraction(): number | undefined {
          return reader.fraction;
        },
        async *pass(): AsyncIterable<Batch> {
          for await (const batch of reader.pass()) {
            try {
              route.open(batch);
              yield batch;
            } finally {
              route.close();
            }
          }
        },
        close: () => reader.close(),
      };
    },
  };
}
