import type { Batch } from "../../examples/batch.js";
import { expansionFor } from "../../examples/expansion.js";
import type { Features } from "../../examples/features.js";
import type { Settings } from "../../options/settings.js";
import type { ExecutionPlan } from "../plan.js";
import type { Routes } from "../routing.js";
import { DenseBatch, type DenseModel } from "./dense-batch.js";
import type { DenseKernels } from "./dense-kernels.js";
import { DenseTerms } from "./dense-terms.js";

// Past this, too few rows fit in a batch to pay for gathering the weights.
export const MAX_DENSE_SLOTS = 4096;

// Measured on the WebAssembly backend, in units of what one feature costs the plain path under one submodel.
const COST_OF_CALL = 40_000;
const COST_OF_CELL = 7;
const COST_OF_COEFFICIENT = 16;
const COST_OF_MULTIPLY = 1 / 12;

/** Sends those batches through matrix products that are dense enough, and large enough, to gain by it. */
export class DenseRoute {
  readonly #model: DenseModel;
  readonly #routes: Routes;
  #current: DenseBatch | undefined = undefined;

  /** `full` is an example with every slot filled. Undefined if the plan rules the dense path out. */
  static for(plan: ExecutionPlan, settings: Settings, full: Features, kernels: DenseKernels): DenseRoute | undefined {
    const expansion = expansionFor(settings);
    expansion.interactions.prepare(full);
    const opened = plan.openDense(full.count, expansion.interactions.plan);
    if (!opened) return undefined;
    const { weights, submodels, routes } = opened;
    return new DenseRoute({ kernels, terms: new DenseTerms(full, expansion), weights, submodels }, routes);
  }

  private constructor(model: DenseModel, routes: Routes) {
    this.#model = model;
    this.#routes = routes;
  }

  /** Runs `consume`, which feeds the batch to the engine. */
  during(batch: Batch, consume: () => void): void {
    try {
      this.open(batch);
      consume();
    } finally {
      this.close();
    }
  }

  open(batch: Batch): void {
    const { terms, submodels } = this.#model;
    const cost = this.#cost(batch.size);
    if (cost > batch.size * submodels * (terms.slots + terms.quadratic.cells.length)) return;
    const rows = terms.rowsOf(batch);
    if (!rows || cost > submodels * rows.featureCounts.reduce((sum, count) => sum + count, 0)) return;
    const dense = new DenseBatch(this.#model, batch, rows.x, rows.featureCounts);
    if (dense.isFinite) this.#routes.dense = this.#current = dense;
  }

  close(): void {
    const dense = this.#current;
    this.#routes.dense = this.#current = undefined;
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
