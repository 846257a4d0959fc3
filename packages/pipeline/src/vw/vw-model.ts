import { type DenseKernels, type Engine, splitWords } from "@leveret/learner/internal";
import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema } from "@leveret/table/internal";
import { Table } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { Model } from "../stage/transformer.js";
import type { Layout, Namespace } from "./layout.js";
import { openEngine } from "./open-engine.js";
import { type PredictionReader, Scorer } from "./scorer.js";
import type { Trained } from "./train-partitions.js";

export interface VwState<Of extends Layout = Layout> extends Trained {
  readonly layout: Of;
}

/** What the models of all VW estimators options. */
export abstract class VowpalWabbitModel<
  // biome-ignore lint/suspicious/noExplicitAny: as for Stage
  Specs extends ParamSpecs = any,
  State extends VwState = VwState,
  Prediction = unknown,
> extends Model<Specs, State> {
  #scorer: Scorer<Prediction> | undefined;

  /** The model in VW's binary format, which native VW opens with `-i`, and `initialModel` takes. */
  getModel(): Uint8Array {
    return openEngine(["--quiet"], this.state.learner).vwModel();
  }

  /** The settings, totals and times of training, in a row for each learner that took part. */
  getPerformanceStatistics(): Table {
    return Table.fromRows(this.state.statistics);
  }

  /** @internal Opened on first use, so that a model which is only kept or saved holds no table of weights. */
  protected get scorer(): Scorer<Prediction> {
    if (this.#scorer) return this.#scorer;
    const flags = ["--quiet", "--testonly", ...this.scoringFlags(), ...splitWords(this.params.testArgs as string)];
    const engine = openEngine(flags, this.state.learner);
    this.#scorer = new Scorer(
      engine,
      this.state.layout,
      this.predictionReader(engine),
      this.params.kernels as DenseKernels | undefined,
    );
    return this.#scorer;
  }

  /** @internal */
  protected scoringFlags(): string[] {
    return [];
  }

  /** @internal */
  protected abstract predictionReader(engine: Engine): PredictionReader<Prediction>;
}

export function checkNamespaces(schema: Schema, namespaces: readonly Namespace[]): void {
  for (const { column, size } of namespaces) {
    const field = schema.field(column, size === undefined ? "array" : "vector");
    if (size !== undefined) checkVectorSize(column, field.size, size);
  }
}
