import type { Batch } from "../examples/batch.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import type { ParserFactory } from "../parsers/common/line-parser.js";
import type { InputSample } from "../parsers/input-sample.js";
import type { Task } from "../stack/task.js";

/** Parsed data that later passes keep in memory; the rest is read again or spilt to disk. */
export const REPLAY_BUDGET_BYTES = 96 * 2 ** 20;

export interface ReadRequest {
  readonly format: InputFormat;
  readonly parserFor: ParserFactory;
  readonly task: Task;
  /** Samples the rows that a program passes in, for warnings. */
  readonly inputs?: InputSample;
  /** Whether there will be more than one pass. */
  readonly replay: boolean;
  /** `--cache` and `--kill_cache`. */
  readonly cache: boolean;
  readonly rebuildCache: boolean;
  advise(kind: string, message: string): void;
  /** Averages the weights within a pass. Every learner of a group must call it equally often. */
  readonly sync?: () => Promise<void>;
}

/** Data being read for one run. */
export interface DataReader {
  /** For messages. */
  readonly name: string | undefined;
  /** How much of the current pass has been read, from 0 to 1, if that is known. */
  readonly fraction: number | undefined;
  /** For a part of some data, how many lines come before it. Asked only when there is something to report. */
  readonly linesBefore?: () => number;
  /** The first lines of a file or stream. Asked only when a warning needs the names of features. */
  readonly head?: () => string;
  /** Goes through the data once more. Each batch is valid until the next is requested. */
  pass(): AsyncIterable<Batch>;
  close(): void;
}

/** The same reader, with the batches of each pass sent through `transform`. */
export function mapPasses(
  reader: DataReader,
  transform: (batches: AsyncIterable<Batch>) => AsyncIterable<Batch>,
): DataReader {
  return {
    name: reader.name,
    linesBefore: reader.linesBefore,
    head: reader.head,
    get fraction(): number | undefined {
      return reader.fraction;
    },
    pass: () => transform(reader.pass()),
    close: () => reader.close(),
  };
}

export const openData: unique symbol = Symbol.for("leveret.openData");

/** Examples outside memory, such as a file. */
export interface DataSource {
  readonly [openData]: (request: ReadRequest) => DataReader;
}
