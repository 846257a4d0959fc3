import { DataError, OptionError, quoted } from "@leveret/runtime/internal";
import type { VectorColumn } from "@leveret/table/internal";
import { type SlotGroup, seededRandom, slotsOf } from "@leveret/table/internal";
import { type CscMatrix, toCscMatrix } from "./csc-matrix.js";
import { chooseSparseSlots, type SparseBins, toSparseBins } from "./sparse-bins.js";
import { binOf, distributionOf, findThresholds } from "./thresholds.js";

/** A feature that has more than one bin. */
export interface BinnedFeature {
  /** Row r's bin is at `start + r` in the dense bins. `SPARSE` for a feature that is in the sparse bins. */
  readonly start: number;
  readonly numBins: number;
  /** The greatest value of each bin but the last. Without them, each bin is a category. */
  readonly thresholds?: Float64Array;
}

export const SPARSE = -1;
export const MAX_BINS = 65_536;

export type Bins = Uint8Array | Uint16Array;

export interface BinnedFeatures {
  /** For each slot; null where every row has the same bin. */
  readonly features: readonly (BinnedFeature | null)[];
  readonly bins: Bins;
  readonly sparse?: SparseBins;
}

interface BinOptions {
  readonly slots: readonly SlotGroup[];
  readonly weights: Float64Array;
  readonly maxBins: number;
  readonly seed: number;
}

const MAX_CELLS = 2_147_483_647;
/** As in Spark, thresholds come from a sample once there are more rows than this and than `maxBins` squared. */
const MIN_SAMPLE = 10_000;

/** Each category needs a bin of its own. The error names the column that needs the most. */
export function checkMaxBins(slots: readonly SlotGroup[], maxBins: number): void {
  const needs = (group?: SlotGroup) => group?.levels?.length ?? 0;
  const widest = slots.reduce((most, group) => (needs(group) > needs(most) ? group : most), slots[0]);
  if (needs(widest) <= maxBins) return;
  const cause = `column ${quoted(widest.column)} has ${needs(widest)} categories`;
  throw new OptionError(
    needs(widest) > MAX_BINS
      ? `${cause}, and a tree can split at most ${MAX_BINS}; put it through OneHotEncoder first, or leave it out`
      : `maxBins is ${maxBins}, but ${cause}; set maxBins to at least ${needs(widest)}`,
  );
}

/** Replaces each value by the number of its bin, which is all that a growing tree looks at. */
export async function binFeatures(
  column: VectorColumn,
  options: BinOptions,
  pause: () => Promise<void>,
): Promise<BinnedFeatures> {
  const numRows = options.weights.length;
  const entries = await toCscMatrix(column, pause);
  const features = await findBins(entries, options, pause);
  const varying = [...features.keys()].filter((slot) => features[slot]);
  const featureAt = (slot: number) => features[slot] as BinnedFeature;
  const sparseSlots = chooseSparseSlots(entries, varying, numRows);
  const isSparse = new Set(sparseSlots);
  const denseSlots = varying.filter((slot) => !isSparse.has(slot));
  const cells = denseSlots.length * numRows;
  if (cells > MAX_CELLS) {
    throw new DataError(
      `${numRows} rows times ${denseSlots.length} dense slots is over the limit of 2^31; use fewer of either`,
    );
  }
  const bins = denseSlots.every((slot) => featureAt(slot).numBins <= 256)
    ? new Uint8Array(cells)
    : new Uint16Array(cells);
  for (const [place, slot] of denseSlots.entries()) {
    const { numBins, thresholds } = featureAt(slot);
    features[slot] = { start: place * numRows, numBins, thresholds };
    fillBins(bins.subarray(place * numRows, (place + 1) * numRows), entries, slot, thresholds);
    await pause();
  }
  if (sparseSlots.length === 0) return { features, bins };
  const binAt = (slot: number, value: number) => binOfValue(featureAt(slot), value);
  return { features, bins, sparse: await toSparseBins(entries, sparseSlots, numRows, binAt, pause) };
}

export function binOfValue({ thresholds }: BinnedFeature, value: number): number {
  return thresholds ? binOf(thresholds, value) : value;
}

/** Each slot's bins, with no storage assigned yet. */
async function findBins(
  entries: CscMatrix,
  options: BinOptions,
  pause: () => Promise<void>,
): Promise<(BinnedFeature | null)[]> {
  const thresholdsOf = thresholdFinder(entries, options);
  const features: (BinnedFeature | null)[] = [];
  for (const { size, levels } of options.slots) {
    for (const end = features.length + size; features.length < end; ) {
      const slot = features.length;
      if (entries.starts[slot] === entries.ends[slot]) {
        features.push(null);
        continue;
      }
      checkValues(entries, slot, levels?.length, options.slots);
      const thresholds = levels ? undefined : thresholdsOf(slot);
      const numBins = thresholds ? thresholds.length + 1 : (levels as string[]).length;
      features.push(numBins > 1 ? { start: SPARSE, numBins, thresholds } : null);
      await pause();
    }
  }
  return features;
}

function checkValues(entries: CscMatrix, slot: number, numLevels: number | undefined, slots: readonly SlotGroup[]) {
  for (let k = entries.starts[slot]; k < entries.ends[slot]; k++) {
    const value = entries.values[k];
    if (numLevels === undefined ? Number.isFinite(value) : isCategory(value, numLevels)) continue;
    throw badFeature(slots, slot, value);
  }
}

export function isCategory(value: number, numLevels: number): boolean {
  return value >>> 0 === value && value < numLevels;
}

export function badFeature(slots: readonly SlotGroup[], slot: number, value: number): DataError {
  const { name, levels } = slotsOf(slots)[slot];
  const found = Number.isNaN(value) ? "has a missing value" : `holds ${value}`;
  const expected = levels ? `the index of a category, from 0 to ${levels.length - 1}` : "a finite number";
  return new DataError(`the feature ${quoted(name)} ${found}; expected ${expected}`);
}

function thresholdFinder(entries: CscMatrix, { weights, maxBins, seed }: BinOptions): (slot: number) => Float64Array {
  const numRows = weights.length;
  const share = Math.max(MIN_SAMPLE, maxBins ** 2) / numRows;
  const random = seededRandom(seed);
  const isSampled = new Uint8Array(numRows);
  let [sampleSize, sampleWeight] = [0, 0];
  for (let row = 0; row < numRows; row++) {
    if (share < 1 && random() >= share) continue;
    isSampled[row] = 1;
    sampleSize++;
    sampleWeight += weights[row];
  }
  const values = new Float64Array(sampleSize);
  const ownWeights = weights.every((weight) => weight === 1) ? undefined : new Float64Array(sampleSize);
  return (slot) => {
    let [count, weight] = [0, 0];
    for (let k = entries.starts[slot]; k < entries.ends[slot]; k++) {
      const row = entries.rows[k];
      if (!isSampled[row] || entries.values[k] === 0) continue;
      if (ownWeights) ownWeights[count] = weights[row];
      values[count++] = entries.values[k];
      weight += weights[row];
    }
    const nonZero = distributionOf(values.subarray(0, count), ownWeights);
    return findThresholds(nonZero, sampleWeight - weight, sampleWeight, Math.min(maxBins, numRows));
  };
}

function fillBins(bins: Bins, { starts, ends, rows, values }: CscMatrix, slot: number, thresholds?: Float64Array) {
  if (thresholds) bins.fill(binOf(thresholds, 0));
  for (let k = starts[slot]; k < ends[slot]; k++) bins[rows[k]] = thresholds ? binOf(thresholds, values[k]) : values[k];
}
