// Kernel SVM (`--ksvm`). The score is Σ_i α_i K(x_i, x) / λ over the support vectors. Each example joins them with its
// best α, and then `--reprocess` steps revisit earlier ones.
// Bordes, Ertekin, Weston and Bottou, "Fast Kernel Classifiers with Online and Active Learning", 2005.
import { DataError, ModelError } from "@leveret/runtime/internal";
import { expf } from "../../losses/expf.js";
import { HingeLoss } from "../../losses/hinge.js";
import { type ModelFields, versionNumber } from "../../model/fields.js";
import { bandwidthOptions } from "../../options/bandwidth-options.js";
import { lossOptions, updateOptions } from "../../options/learning-options.js";
import type { Settings } from "../../options/settings.js";
import { weightOptions } from "../../options/weight-options.js";
import type { ModelFile, Run } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { adviseOfIdleOptions } from "../idle-options.js";
import { runTotals } from "../run-totals.js";
import { kernelSvmOptions } from "./kernel-svm-options.js";
import { type Kernel, Lasvm } from "./lasvm.js";
import { SupportVector } from "./support-vector.js";

const f32 = Math.fround;
const STALE_POOL =
  "as in VW, --pool_size above 1 learns from kernel values that earlier examples of the pool have made stale; leave it out";

function kernelOf(settings: Settings): Kernel {
  const [bandwidth, degree] = [settings.get(bandwidthOptions.bandwidth) ?? 1, settings.get(kernelSvmOptions.degree)];
  switch (settings.get(kernelSvmOptions.kernel)) {
    case "linear":
      return (dot) => dot;
    case "rbf":
      return (dot, squaredNorms) => expf(f32(f32(2 * dot - squaredNorms) * bandwidth));
    case "poly":
      return (dot) => f32(1 + dot) ** degree;
  }
}

class KernelSvm implements Regressor {
  readonly width = 1;
  readonly #stack: Stack;
  /** For its expansion and the shape of its table. It has no weights. */
  readonly #model: LinearModel;
  readonly #kernel: Kernel;
  readonly #solver: Lasvm;
  readonly #pool: SupportVector[] = [];
  #keepsStaleRows = false;

  constructor(stack: Stack) {
    const { settings } = stack;
    this.#stack = stack;
    this.#model = stack.linearModel({ stride: 1, needsPlainPath: "--ksvm has loops of its own" }).model;
    this.#model.rowAt = () => new Float32Array(0);
    this.#kernel = kernelOf(settings);
    const spread = new Float32Array(this.#model.weights.data.length);
    this.#solver = new Lasvm(this.#kernel, settings.get(updateOptions.l2) || 1, spread);
  }

  predict(query: Query): void {
    this.#answer(query, this.#vectorOf(query));
  }

  learn(query: Query): void {
    const { settings, random } = this.#stack;
    const solver = this.#solver;
    const pool = this.#pool;
    const example = this.#vectorOf(query);
    if (!Number.isFinite(f32(this.#kernel(example.squaredNorm, 2 * example.squaredNorm))))
      throw new DataError("the feature values are too large for the kernel in 32-bit floats; scale them down");
    this.#answer(query, example);
    if (pool.push(example) < settings.get(kernelSvmOptions.poolSize)) return;
    const stale = this.#keepsStaleRows ? pool.map((vector) => solver.rowByPlace(vector)) : [];
    for (const [at, vector] of pool.entries()) {
      // The earlier ones may have changed what the ids stand for.
      if (at > 0) vector.row = new Float32Array(0);
      solver.add(vector, stale[at]);
      solver.optimize(solver.vectors.length - 1);
      for (let left = settings.get(kernelSvmOptions.reprocess); left > 0 && solver.vectors.length > 0; left--)
        solver.reprocess(random);
    }
    pool.length = 0;
  }

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(): number {
    return 0;
  }

  beginRun({ actsAsVw = false }: Run): void {
    const { settings, training } = this.#stack;
    this.#keepsStaleRows =
      actsAsVw && training && this.#pool.length === 0 && settings.get(kernelSvmOptions.poolSize) > 1;
    if (this.#keepsStaleRows) this.#stack.advise("stale-pool", STALE_POOL);
  }

  state({ fields }: ModelFile): void {
    if (!fields.reading && fields.asText) {
      this.#stack.advise("svm-text", "as in VW, a readable model of --ksvm has only its header");
      return;
    }
    if (fields.version < versionNumber(9, 6, 0)) throw new ModelError("this --ksvm model is from before VW 9.6");
    const { vectors } = this.#solver;
    this.#vectorsState(fields, vectors, (vector) => this.#solver.add(vector));
    for (const vector of vectors) vector.alpha = fields.field("a coefficient", "float32", vector.alpha);
    for (const vector of vectors) vector.gradient = fields.field("a gradient", "float32", vector.gradient);
  }

  extraState(fields: ModelFields): void {
    runTotals(fields, this.#stack.stats);
    this.#vectorsState(fields, this.#pool, (vector) => this.#pool.push(vector));
  }

  #vectorsState(fields: ModelFields, vectors: readonly SupportVector[], add: (vector: SupportVector) => void): void {
    for (let at = 0, count = fields.field("the support vectors", "uint64", vectors.length); at < count; at++) {
      const vector = SupportVector.state(fields, 2 ** this.#model.weights.bits, vectors[at]);
      if (fields.reading) add(vector);
    }
  }

  #vectorOf({ features, offset, label, weight }: Query): SupportVector {
    const { expansion, weights } = this.#model;
    expansion.load(features);
    return SupportVector.of(expansion, weights, offset, label, weight);
  }

  /** The score is not clamped. */
  #answer(query: Query, example: SupportVector): void {
    query.raw = query.updated = query.prediction = this.#solver.score(example);
    query.featureCount = query.features.count;
  }
}

export const kernelSvm: Reduction<Regressor> = {
  name: "kernel-svm",
  options: [kernelSvmOptions.ksvm],
  provides: REGRESSOR,
  derivesWeights: true,
  hasFixedIndices: true,
  isOn(settings) {
    for (const option of Object.values(kernelSvmOptions)) settings.refuseWithout(option, kernelSvmOptions.ksvm);
    return settings.has(kernelSvmOptions.ksvm);
  },
  build(stack) {
    const { settings, objective } = stack;
    settings.refuseTogether(kernelSvmOptions.ksvm, weightOptions.sparseWeights);
    const { lossFunction } = lossOptions;
    if (settings.has(lossFunction) && settings.get(lossFunction) !== "hinge")
      stack.advise("svm-loss", "--ksvm always uses hinge loss, so --loss_function has no effect");
    settings.delete(lossFunction);
    settings.add(lossFunction, "hinge");
    objective.loss = new HingeLoss();
    const { learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant, l1 } = updateOptions;
    adviseOfIdleOptions(stack, "ksvm", [
      learningRate,
      powerT,
      decayLearningRate,
      sgd,
      adaptive,
      normalized,
      invariant,
      l1,
    ]);
    return new KernelSvm(stack);
  },
};
