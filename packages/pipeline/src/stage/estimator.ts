import type { UserParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { TableStream } from "@leveret/table/internal";
import { FitContext, type StageFitOptions } from "./fit-context.js";
import { Stage } from "./stage.js";
import type { Transformer } from "./transformer.js";

/** A stage that learns a transformer from data. Fitting leaves the estimator as it was. */
export abstract class Estimator<
  // biome-ignore lint/suspicious/noExplicitAny: as for Stage
  Specs extends UserParamSpecs = any,
  Fitted extends Transformer = Transformer,
> extends Stage<Specs> {
  /** @internal A classifier's column of labels. */
  classLabelCol?(): string;

  /** @internal The input from which this stage makes the label column `output`, if it does. */
  labelSource?(output: string, schema: Schema): { readonly input: string; readonly isIndexed: boolean } | undefined;

  /** Learns from a table or a stream. Rejects with a `DataError` that names the column if the data cannot be used. */
  async fit(data: Table | TableStream, options: StageFitOptions = {}): Promise<Fitted> {
    options.signal?.throwIfAborted();
    const stream = TableStream.from(data).withSignal(options.signal);
    this.transformSchema(await stream.schema());
    try {
      return await this.fitData(stream, new FitContext(this.stageName, options));
    } catch (error) {
      throw this.named(error);
    }
  }

  /**
   * Learns from data whose columns have been checked. Loop over `context.pass(data)`, once for each pass, to fit in
   * bounded memory; `data.collect(signal)` gives all the rows at once.
   */
  protected abstract fitData(data: TableStream, context: FitContext): Promise<Fitted>;
}
