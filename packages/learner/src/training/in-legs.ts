import type { Batch } from "../examples/batch.js";
import { type DataSource, openData } from "./data-source.js";

/** Several sources as one. Where one ends and the next begins, the learners of a team average their weights. */
export function inLegs(legs: readonly DataSource[], linesBefore?: () => number): DataSource {
  return {
    [openData](request) {
      const readers = legs.map((leg) => leg[openData](request));
      let current = 0;
      return {
        name: readers[0].name,
        linesBefore,
        get fraction(): number | undefined {
          const { fraction } = readers[current];
          return fraction === undefined ? undefined : (current + fraction) / readers.length;
        },
        async *pass(): AsyncIterable<Batch> {
          for (const [leg, reader] of readers.entries()) {
            if (leg > 0) await request.sync?.();
            current = leg;
            yield* reader.pass();
          }
        },
        close(): void {
          for (const reader of readers) reader.close();
        },
      };
    },
  };
}
