import type { TensorFlow } from "./tensor-kernels.js";

interface Backend {
  /** What a user must install. */
  readonly packages: string;
  /** Registers the backend, and gives the copy of TensorFlow.js that knows of it. */
  load(): Promise<TensorFlow>;
}

/** Hidden from bundlers, which would try to pack a native addon for a browser. */
const importInNode = (name: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ name);

async function loadNative(): Promise<TensorFlow> {
  const loaded = await importInNode("@tensorflow/tfjs-node");
  // Some loaders, such as tsx, give a CommonJS module's exports without a `default` around them.
  const tf = loaded.default ?? loaded;
  // tfjs-node 4.22 calls these in every operation, and Node has dropped them.
  const { default: util } = await importInNode("node:util");
  util.isNullOrUndefined ??= (value: unknown): boolean => value === null || value === undefined;
  util.isArray ??= Array.isArray;
  return tf;
}

async function loadWasm(): Promise<TensorFlow> {
  const tf = await import("@tensorflow/tfjs-core");
  await import("@tensorflow/tfjs-backend-wasm");
  return tf;
}

/** Under TensorFlow.js's names for them, in order of preference. */
export const BACKENDS: Readonly<Record<string, Backend>> = {
  tensorflow: { packages: "@tensorflow/tfjs-node", load: loadNative },
  wasm: { packages: "@tensorflow/tfjs-core @tensorflow/tfjs-backend-wasm", load: loadWasm },
};
