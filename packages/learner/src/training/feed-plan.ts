import type { Batch } from "../examples/batch.js";
import type { Example } from "../examples/example.js";
import type { RunStats } from "../stack/run-stats.js";

export interface FeedPlan {
  readonly learning: boolean;
  /** Where results are counted. */
  readonly stats?: RunStats;
  /** Called for each slice of a batch once it has run. `firstLine` is the number of the batch's first line, or 0. */
  readonly checks?: { observe(batch: Batch, from: number, to: number, firstLine: number): void };
  /** Whether to hold out the example with this number, counted from 1 in each pass. */
  readonly holdsOut?: (number: number) => boolean;
  /** How many lines to take in each pass. */
  readonly limit?: number;
  /** Called after each example, while the task still holds its results. */
  readonly onExample?: (examples: readonly Example[]) => void;
  /** Takes the tag of each `save|` or `save_FILE|` line. Without it, such a line is an ordinary example. */
  readonly onSaveCommand?: (tag: string) => void;
  /** Whether `onExample` may be skipped until `stats.weight` reaches `stats.nextReport`. */
  readonly onlyWhenDue?: boolean;
}
