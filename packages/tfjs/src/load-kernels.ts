import type { DenseKernels } from "@leveret/learner/internal";
import { described, LeveretError, OptionError } from "@leveret/runtime/internal";
import { BACKENDS } from "./backends.js";
import { tensorKernels } from "./tensor-kernels.js";
import { withoutRethrowers } from "./without-rethrowers.js";

export interface KernelOptions {
  /** By default "tensorflow", which is `@tensorflow/tfjs-node`, if that loads; and otherwise "wasm". */
  readonly backend?: "tensorflow" | "wasm";
}

/**
 * Starts TensorFlow.js, makes the chosen backend its active one, and gives what a stage takes as `kernels`.
 * Rejects with an `OptionError` if the backend is unknown, and with a `LeveretError` if it does not start.
 */
export async function loadKernels(options: KernelOptions = {}): Promise<DenseKernels> {
  if (typeof options !== "object" || options === null) {
    throw new OptionError(`loadKernels takes an object of options, not ${described(options)}`);
  }
  const { backend, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new OptionError(`loadKernels has no option ${described(unknown)}, only backend`);
  if (backend === undefined) return start("tensorflow").catch(() => start("wasm"));
  if (Object.hasOwn(BACKENDS, backend)) return start(backend);
  throw new OptionError(`backend must be "tensorflow" or "wasm", not ${described(backend)}`);
}

async function start(name: string): Promise<DenseKernels> {
  const { packages, load } = BACKENDS[name];
  try {
    const tf = await load();
    if (!(await withoutRethrowers(() => tf.setBackend(name)))) throw new Error("it failed to initialize");
    const kernels = tensorKernels(tf);
    // A backend can load and yet fail at its first operation.
    kernels.gram({ rows: 1, columns: 1, values: Float32Array.of(1) }, Float32Array.of(1));
    return kernels;
  } catch (cause) {
    const [reason] = String((cause as Error).message).split("\n");
    throw new LeveretError(
      `TensorFlow.js's "${name}" backend did not start (${reason}); it needs: npm install ${packages}`,
      { cause },
    );
  }
}
