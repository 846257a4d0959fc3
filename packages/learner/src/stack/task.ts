import type { Example, LabelType } from "../examples/example.js";
import type { ExampleWriter } from "../parsers/example-writer.js";
import { Byte } from "../text/byte.js";
import type { Output } from "../text/output.js";
import type { RunStats } from "./run-stats.js";

/** The last three columns of the progress table. */
export interface ProgressCells {
  readonly label: string;
  readonly prediction: string;
  readonly features: number;
}

/** The first two columns of the progress table. Undefined where there has been no label. */
export interface TableLosses {
  readonly average: number | undefined;
  readonly recent: number | undefined;
  readonly isHeldOut: boolean;
}

/** What `--prediction_type` may report of the latest run: one number, or one for each class, action or line. */
export interface Scores {
  /** Before any link. NaN for a class that the example rules out. */
  readonly raw?: (examples: readonly Example[]) => ArrayLike<number>;
  readonly probabilities?: (examples: readonly Example[]) => ArrayLike<number>;
  /** Whether `probabilities` treats the raw scores as log odds. */
  readonly needsLogisticLoss?: boolean;
  /** The class, action or line at each place. Absent where there is one number. */
  readonly keyAt?: (place: number) => number | string;
}

/**
 * The top of a stack, as files, the command and the typed API see it: it parses labels, runs examples and
 * formats results. Every method after `run` refers to the latest run, and is given the same examples.
 */
export interface Task<Label = unknown, Prediction = unknown> {
  readonly labels: LabelType<Label>;
  /** Whether the lines up to a blank one make one example together. Otherwise `examples` has length 1. */
  readonly multiline: boolean;
  /** Whether it learns without labels. It then holds no example out. */
  readonly isUnsupervised?: boolean;
  /**
   * Predicts and, if `learning`, then learns from whatever is labelled and not held out. Without `learning` nothing
   * may change. Input that is refused must be refused before anything changes.
   */
  run(examples: readonly Example<Label>[], learning: boolean): void;
  record(examples: readonly Example<Label>[], stats: RunStats): void;
  /** What the typed API returns. It belongs to the caller. */
  prediction(examples: readonly Example<Label>[]): Prediction;
  progress(examples: readonly Example<Label>[]): ProgressCells;
  /** For a progress table with columns of its own: its heading, and a row with its line end. */
  readonly heading?: string;
  row?(cells: ProgressCells, losses: TableLosses): string;
  /** Called for each blank line of training data, after any example that it ends. */
  blank?(): void;
  /** The text of `-p`, with its line end. */
  writePrediction(examples: readonly Example<Label>[], output: Output): void;
  readonly scores?: Scores;
  /** The text of `-r`. */
  writeRaw?(examples: readonly Example<Label>[], output: Output): void;
  /** Writes the lines that an input and label of the typed API stand for, where they are not simply one example. */
  write?(writer: ExampleWriter, input: unknown, label: unknown, importance: number): void;
  /** Replaces the average loss in the closing summary. */
  readonly reportedLoss?: string;
  /** Lines for the closing summary, after the average loss. */
  summary?(stats: RunStats): string[];
}

/** Ends a line of predictions with the example's tag, if it has one. */
export function writeTagAndNewline({ text, tagStart, tagEnd }: Example, output: Output): void {
  if (tagEnd > tagStart) {
    output.byte(Byte.Space);
    output.bytesOnOneLine(text, tagStart, tagEnd);
  }
  output.byte(Byte.Newline);
}
