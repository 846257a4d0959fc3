import type { Engine } from "../../api/engine.js";
import type { Batch } from "../../examples/batch.js";
import type { Features } from "../../examples/features.js";
import { type DataSource, openData } from "../../training/data-source.js";
import { DenseWeights } from "../../weights/weights.js";
import { expansionFor, type LinearModel } from "../linear-model.js";
import { DenseBatch, type DenseModel } from "./dense-batch.js";
import type { DenseKernels } from "./dense-kernels.js";
import { DenseTerms } from "./dense-terms.js";

// Past these, too few rows fit in a batch to pay for gathering the weights.
export const MAX_DENSE_SLOTS = 4096;
/** With the constant. */
const MAX_CROSSED_SLOTS = 1025;

/** Layers that pass an example's own features down, unchanged, to the optimizer. */
const TRANSPARENT = ["binary", "oaa", "class-weight", "scorer"];
const SCORERS = ["gradient-descent", "ftrl", "bfgs"];

// Measured on the WebAssembly backend, in units of what one feature costs the plain path under one submodel.
const COST_OF_CALL = 40_000;
const COST_OF_CELL = 7;
const COST_OF_COEFFICIENT = 16;
const COST_OF_MULTIPLY = 1 / 12;

/** Sends those batches through matrix products that are dense enough, and large enough, to gain by it. */
export class DenseRoute {
  readonly #linear: LinearModel;
  readonly #model: DenseModel;

  /** `full` is an example with every slot filled. Undefined for a learner that matrix products cannot serve. */
  static for({ stack, settings }: Engine, full: Features, kernels: DenseKernels): DenseRoute | undefined {
    const { model, layers, training, inspector } = stack;
    const names = layers.map(({ reduction }) => reduction.name);
    const optimizer = names.pop() as string;
    // Any other optimizer moves the weights after each example.
    if (training ? optimizer !== "bfgs" : !SCORERS.includes(optimizer)) return undefined;
    if (inspector || !names.every((name) => TRANSPARENT.includes(name))) return undefined;
    if (!(model.weights instanceof DenseWeights) || model.gravity !== 0 || model.contraction !== 1) return undefined;
    const expansion = expansionFor(settings);
    expansion.interactions.prepare(full);
    const { plan } = expansion.interactions;
    if (plan.some((terms) => terms.length > 2 || full.count > MAX_CROSSED_SLOTS)) return undefined;
    const submodels = layers[0].layer.width;
    // One product of a matrix and a vector takes less time than laying the matrix out.
    if (submodels === 1 && plan.length === 0) return undefined;
    return new DenseRoute(model, {
      kernels,
      terms: new DenseTerms(full, expansion),
      weights: model.weights,
      submodels,
    });
  }

  private constructor(linear: LinearModel, model: DenseModel) {
    this.#linear = linear;
    this.#model = model;
  }

  /** Runs `consume`, which feeds the batch to the engine. */
  during(batch: Batch, consume: () => void): void {
    try {
      this.#open(batch);
      consume();
    } finally {
      this.#close();
    }
  }

  /** The same data, for the engine to train on. */
  over(source: DataSource): DataSource {
    return {
      [openData]: (request) => {
        const reader = source[openData](request);
        return {
          name: reader.name,
          get fraction() {
            return reader.fraction;
          },
          pass: () => this.#route(reader.pass()),
          close: () => reader.close(),
        };
      },
    };
  }

  async *#route(batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
    for await (const batch of batches) {
      try {
        this.#open(batch);
        yield batch;
      } finally {
        this.#close();
      }
    }
  }

  #open(batch: Batch): void {
    const { terms, submodels } = this.#model;
    const cost = this.#cost(batch.size);
    if (cost > batch.size * submodels * (terms.slots + terms.quadratic.cells.length)) return;
    const rows = terms.rowsOf(batch);
    if (!rows || cost > submodels * rows.featureCounts.reduce((sum, count) => sum + count, 0)) return;
    const dense = new DenseBatch(this.#model, batch, rows.x, rows.featureCounts);
    if (dense.isFinite) this.#linear.dense = dense;
  }

  #close(): void {
    const { dense } = this.#linear;
    this.#linear.dense = undefined;
    dense?.flush();
  }

  #cost(rows: number): number {
    const { terms, submodels } = this.#model;
    const squares = terms.quadratic.cells.length > 0 ? submodels : 0;
    const coefficients = submodels * terms.slots + squares * terms.slots ** 2;
    return (
      (1 + squares) * (COST_OF_CALL + COST_OF_CELL * rows * terms.slots) +
      coefficients * (COST_OF_COEFFICIENT + COST_OF_MULTIPLY * rows)
    );
  }
}
