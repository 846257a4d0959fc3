import type { Batch } from "../examples/batch.js";
import { type DataSource, openData } from "./data-source.js";

/** Several sources as one. Where one ends and the next begins, the learners of a group average their weights. */
export function withSyncPoints(segments: readonly DataSource[], linesBefore?: () => number): DataSource {
  return {
    [openData](request) {
      const readers = segments.map((segment) => segment[openData](request));
      let current = 0;
      return {
        name: readers[0].name,
        linesBefore,
        head: readers[0].head,
        get fraction(): number | undefined {
          const { fraction } = readers[current];
          return fraction === undefined ? undefined : (current + fraction) / readers.length;
        },
        async *pass(): AsyncIterable<Batch> {
          for (const [segment, reader] of readers.entries()) {
            if (segment > 0) await request.sync?.();
            current = segment;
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
