import type { ClassLabel } from "@leveret/table/internal";
import type { ColumnSummary } from "./columns/choose-features.js";
import type { Curves, TrainMetrics } from "./validation/scorecard.js";

/** What `TrainClassifier` or `TrainRegressor` found. Every score is of rows that the scoring model had not seen. */
export interface TrainSummary {
  readonly label: string;
  /** Undefined if the label is a number. */
  readonly classes?: readonly ClassLabel[];
  /** The rows that had a label. */
  readonly rows: number;
  /** Whether they were too many for memory. */
  readonly isStreamed: boolean;
  readonly columns: readonly ColumnSummary[];
  /** Every row in one of five folds, a random holdout, or the latest rows; and the number of rows scored. */
  readonly validation: { readonly method: "folds" | "holdout" | "latest"; readonly rows: number };
  readonly metrics: TrainMetrics;
  /** The same for a guess that ignores the features. */
  readonly constant: TrainMetrics;
  /** Each model that was tried, the best first, with its share of the final one. */
  readonly candidates: readonly { readonly name: string; readonly metrics: TrainMetrics; readonly share: number }[];
  /** The columns that matter, the most first: each one's share of the loss that shuffling them one by one adds. */
  readonly importances: readonly { readonly name: string; readonly share: number }[];
  readonly warnings: readonly string[];
  /** @internal */
  readonly curves: Curves;
}
