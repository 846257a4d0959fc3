import { DataError } from "@leveret/runtime/internal";
import { type Batch, BLANK, MARKS, ROW_WIDTH } from "../examples/batch.js";
import type { Example } from "../examples/example.js";
import { MAX_EXAMPLE_LINES } from "../examples/limits.js";
import { ExampleWriter } from "../parsers/example-writer.js";
import { hasOwnLabel } from "../parsers/labelled-object.js";
import { TrainingChecks } from "../training/checks/training-checks.js";
import { TOO_MANY_LINES } from "../training/event-limit.js";
import { Feed } from "../training/feed.js";
import { type WeightRollback, withWeightRollback } from "../training/weight-rollback.js";
import { writeExample, writeLabelledObject } from "../training/write-example.js";
import type { Engine } from "./engine.js";
import { explain } from "./explain.js";

/** Runs one example at a time, reusing everything. An example that is refused leaves the model as it was. */
export class SingleRunner {
  readonly #engine: Engine;
  readonly #writer: ExampleWriter;
  readonly #learning: Feed;
  readonly #predicting: Feed;
  readonly #withWeightRollback: WeightRollback | undefined;
  #prediction: unknown;

  /** With `explains`, a run returns the explanation of its prediction. */
  constructor(engine: Engine, explains = false) {
    const { task, stack, format } = engine;
    const onExample = (examples: readonly Example[]): void => {
      this.#prediction = explains ? explain(engine, examples) : task.prediction(examples);
    };
    const checks = new TrainingChecks(engine, true);
    this.#engine = engine;
    this.#writer = new ExampleWriter(
      {
        ...format,
        rules: { ...format.rules, names: format.rules.names || explains },
        ...(format.syntax === "csv" && { hasHeaderLine: false }),
        ...(format.syntax === "dsjson" && { ranksOpenSlots: true }),
      },
      engine.parserFor,
      checks.inputs,
    );
    this.#withWeightRollback = withWeightRollback(stack);
    this.#learning = new Feed(engine, {
      learning: stack.training,
      stats: stack.stats,
      checks: stack.training ? checks : undefined,
      onExample,
    });
    this.#predicting = new Feed(engine, { learning: false, onExample });
  }

  run(learning: boolean, input: unknown, label?: unknown, importance?: number): unknown {
    const { task, stack } = this.#engine;
    const { batch } = this.#writer;
    batch.clear();
    if (learning && label === undefined && hasOwnLabel(input)) writeLabelledObject(task, this.#writer, input);
    else writeExample(task, this.#writer, input, label, importance);
    if (batch.size !== 1 || batch.endsBlank) requireOneExample(batch, task.multiline);

    const feed = learning ? this.#learning : this.#predicting;
    const { min, max } = stack.objective;
    try {
      feed.start(undefined, -1);
      if (learning || !this.#withWeightRollback) feed.consume(batch, true);
      else this.#withWeightRollback(this.#predict);
    } catch (error) {
      // The range takes in a label before the features are expanded, which can fail.
      Object.assign(stack.objective, { min, max });
      throw error;
    }
    return this.#prediction;
  }

  readonly #predict = (): boolean => this.#predicting.consume(this.#writer.batch, true);
}

/** Looks at the lines of the batch from the `first` on. */
export function requireOneExample({ rows, size, problems }: Batch, multiline: boolean, first = 0): void {
  if (size === first && problems.length > 0) throw new DataError(problems[problems.length - 1].message);
  let count = 0;
  for (let row = first + 1; row <= size; row++) {
    const continues = multiline && row > first + 1 && rows[(row - 1) * ROW_WIDTH + MARKS] !== BLANK;
    if (rows[row * ROW_WIDTH + MARKS] !== BLANK && !continues) count++;
  }
  if (count === 1 && size - first > MAX_EXAMPLE_LINES + 1) throw new DataError(TOO_MANY_LINES);
  if (count !== 1)
    throw new DataError(
      count === 0 ? "the example is empty" : `expected one example, got ${count}; fit and test take many`,
    );
}
