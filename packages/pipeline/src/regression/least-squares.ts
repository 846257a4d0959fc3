import { DataError, quoted } from "@leveret/runtime/internal";
import type { TableStream, VectorColumn } from "@leveret/table/internal";
import { checkVectorSize, finiteNumbers, rowWeights } from "../stage/checks.js";
import type { FitContext } from "../stage/fit-context.js";
import type { DenseGram } from "./dense-gram.js";
import { addGramMatrix, type GramFunction } from "./gram-matrix.js";
import { addSquares, affordableSteps, solveMatrixFree } from "./matrix-free.js";
import { Moments } from "./moments.js";
import { solveNearlyCollinear } from "./near-collinearity.js";
import { type Block, Shift } from "./shift.js";
import { Cholesky, multiplyBy, solveConjugateGradient, solveLasso } from "./solvers.js";
import { type LinearFit, type NormalEquations, type Objective, StandardizedProblem } from "./standardized-problem.js";

interface Settings extends Objective {
  readonly featuresCol: string;
  readonly labelCol: string;
  readonly weightCol?: string;
  readonly gram?: GramFunction;
}

/** Sums in 32 bits are off by about 1e-7, and the solution by that over the least eigenvalue of the equations. */
const MIN_EIGENVALUE = 0.01;

/** One fit of a linear regression, by the cheapest method that reaches full precision. */
export class LeastSquares {
  #shift: Shift | undefined;
  readonly #pause = (): Promise<void> => this.context.pause();

  constructor(
    private readonly data: TableStream,
    private readonly settings: Settings,
    private readonly context: FitContext,
  ) {}

  async fit(dense: DenseGram | undefined): Promise<LinearFit> {
    const { gram, featuresCol, regParam, elasticNetParam } = this.settings;
    const hasL1 = regParam * elasticNetParam > 0;
    const { table } = this.data;
    const steps = table && !gram && !dense && !hasL1 ? affordableSteps(table.column(featuresCol, "vector")) : 0;
    const fit = steps > 0 && (await this.#fitMatrixFree(steps));
    if (fit) return fit;

    let equations = await this.#normalEquations(gram ?? (dense && ((...block) => dense.add(...block, this.#pause))));
    if (dense?.isRounded && !(await this.#isWellConditioned(equations))) {
      this.context.warn(
        "the features are too nearly collinear for the kernels' 32 bits, so they are summed again in 64",
      );
      equations = await this.#normalEquations();
    }
    const { problem, a } = equations;
    const x = hasL1
      ? await solveLasso(a, problem.b, problem.l1, this.settings, this.#pause)
      : await this.#solve(equations);
    return problem.toFit(x);
  }

  async #fitMatrixFree(maxSteps: number): Promise<LinearFit | undefined> {
    const blocks: Block[] = [];
    let squares = new Float64Array(0);
    const moments = await this.#sum((block) => {
      if (blocks.push(block) === 1) squares = new Float64Array(block.features.size);
      addSquares(block, squares);
    });
    const problem = this.#standardize(moments, squares);
    const x = await solveMatrixFree(problem, blocks, maxSteps, this.#pause);
    return x && problem.toFit(x);
  }

  async #normalEquations(
    add: GramFunction = (...block) => addGramMatrix(...block, this.#pause),
  ): Promise<NormalEquations> {
    let gram = new Float64Array(0);
    const moments = await this.#sum(({ features, weights }) => {
      if (gram.length === 0) gram = new Float64Array(features.size ** 2);
      return add(features, weights, gram);
    });
    const problem = this.#standardize(
      moments,
      moments.x.map((_, slot) => gram[slot * moments.size + slot]),
    );
    return { problem, a: problem.matrix(gram) };
  }

  #standardize(moments: Moments, squares: Float64Array): StandardizedProblem {
    if (Number.isFinite(moments.yy) && squares.every(Number.isFinite)) {
      return new StandardizedProblem(moments, squares, this.settings);
    }
    throw new DataError("the values are too large to square");
  }

  async #solve({ problem, a }: NormalEquations): Promise<Float64Array> {
    const { b } = problem;
    const factor = await Cholesky.of(a, b.length, this.#pause);
    if (factor.dependent.length === 0) return factor.solve(b);
    const x =
      this.settings.regParam === 0 &&
      (await solveNearlyCollinear({ problem, a }, factor, () => this.#pass(), this.#pause));
    const limits = { maxSteps: 20 * b.length, tolerance: 1e-10 };
    return x || (await solveConjugateGradient(multiplyBy(a, this.#pause), b, limits)).x;
  }

  /** Whether a Gram matrix that was summed in 32 bits gives the coefficients to about 1e-4. */
  async #isWellConditioned({ problem: { b }, a }: NormalEquations): Promise<boolean> {
    const lowered = a.slice();
    // Cholesky's factor exists only if every eigenvalue is still positive.
    for (let p = 0; p < b.length; p++) lowered[p * b.length + p] -= MIN_EIGENVALUE;
    return (await Cholesky.of(lowered, b.length, this.#pause)).dependent.length === 0;
  }

  /** One pass, which also gives each block to `visit`. */
  async #sum(visit: (block: Block) => void | Promise<void>): Promise<Moments> {
    let moments: Moments | undefined;
    for await (const block of this.#pass()) {
      moments ??= new Moments(this.#shift as Shift);
      moments.add(block);
      await visit(block);
    }
    if (!moments) throw new DataError("there are no rows with any weight to fit");
    return moments;
  }

  /** The shifted rows, from the first block that has any weight. */
  async *#pass(): AsyncIterable<Block> {
    const { featuresCol, labelCol, weightCol } = this.settings;
    const needed = this.data.map((chunk) => chunk.select(featuresCol, labelCol, weightCol ?? labelCol));
    for await (const rows of this.context.pass(needed)) {
      const features = rows.column(featuresCol, "vector");
      const block = { features, labels: finiteNumbers(rows, labelCol), weights: rowWeights(rows, weightCol) };
      const bad = firstNonFiniteSlot(features);
      if (bad >= 0) {
        throw new DataError(`the feature ${quoted(rows.slots(featuresCol)[bad].name)} has a missing or infinite value`);
      }
      if (block.weights.some((weight) => weight > 0)) this.#shift ??= new Shift(block);
      if (!this.#shift) continue;
      checkVectorSize(featuresCol, features.size, this.#shift.features.length);
      yield this.#shift.apply(block);
    }
  }
}

function firstNonFiniteSlot({ size, indices, values }: VectorColumn): number {
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return indices ? indices[k] : k % size;
  return -1;
}
