import { type Engine, indexOf } from "@leveret/learner/internal";
import type { Table } from "@leveret/table/internal";
import type { Layout } from "./layout.js";
import { batchesOf } from "./row-writer.js";
import { writerOf } from "./writer-of.js";

export interface FeatureCounts {
  readonly total: number;
  /** Those that have a weight other than 0, and so most likely occurred in training. */
  readonly known: number;
}

export function hasWeight({ stack }: Engine, hash: number): boolean {
  const { weights } = stack.model;
  const position = weights.positionOf(indexOf(weights, hash, 0));
  return weights.data[position] !== 0;
}

export function countFeatures(engine: Engine, layout: Layout, table: Table): FeatureCounts {
  let [total, known] = [0, 0];
  for (const { features } of batchesOf(table, writerOf(layout, engine), false)) {
    total += features.end;
    for (let at = 0; at < features.end; at++) if (hasWeight(engine, features.hashes[at])) known++;
  }
  return { total, known };
}
