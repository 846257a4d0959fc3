import { type DenseKernels, DenseRoute, type Engine, MAX_DENSE_SLOTS } from "@leveret/learner/internal";
import type { Layout } from "./layout.js";
import { VectorWriter } from "./vector-writer.js";

/** The way through `kernels` for rows of this layout, if there are kernels and they suit the learner. */
export function denseRouteOf(
  engine: Engine,
  layout: Layout,
  kernels: DenseKernels | undefined,
): DenseRoute | undefined {
  if (!kernels || layout.kind !== "vectors") return undefined;
  const { namespaces } = layout;
  if (namespaces.some(({ isByRow }) => isByRow)) return undefined;
  if (namespaces.reduce((slots, { size = Infinity }) => slots + size, 0) > MAX_DENSE_SLOTS) return undefined;
  const writer = new VectorWriter(layout, engine.format.rules);
  writer.write(Object.fromEntries(namespaces.map(({ column, size }) => [column, new Array(size).fill(1)])));
  return DenseRoute.for(engine.stack.plan, engine.settings, writer.batch.features, kernels);
}
