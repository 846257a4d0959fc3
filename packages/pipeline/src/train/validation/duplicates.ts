// A row whose copy is among the training rows is easy to predict, and would make a model that memorizes look good.
import type { EncodedTable } from "../columns/encoder.js";

const SAMPLED_PAIRS = 2000;
/** Copies are taken for such only where there are this many times more than chance would give. */
const EXCESS = 100;

/**
 * For each row, the first row with the same features and label. Undefined if no more rows are equal than chance
 * explains, as where there are only a few categories.
 */
export function findCopies(table: EncodedTable, labels: Float64Array, random: () => number): Uint32Array | undefined {
  const { numRows, values, strings } = table;
  const width = values.length / numRows;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const texts = strings.filter((own) => own !== undefined);
  const isSame = (a: number, b: number, slot: number): boolean =>
    Object.is(values[a * width + slot], values[b * width + slot]);
  const areEqual = (a: number, b: number): boolean => {
    for (let slot = 0; slot < width; slot++) if (!isSame(a, b, slot)) return false;
    return labels[a] === labels[b] && texts.every((own) => own[a] === own[b]);
  };

  const firstCopies = new Uint32Array(numRows);
  const places = new Int32Array(2 ** Math.ceil(Math.log2(2 * numRows))).fill(-1);
  let copies = 0;
  for (let row = 0; row < numRows; row++) {
    let hash = mix(0, (1024 * labels[row]) | 0);
    for (let at = 2 * row * width; at < 2 * (row + 1) * width; at++) hash = mix(hash, words[at]);
    for (const own of texts) {
      const text = own[row] ?? "";
      for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
    }
    let place = hash & (places.length - 1);
    while (places[place] >= 0 && !areEqual(places[place], row)) place = (place + 1) & (places.length - 1);
    if (places[place] < 0) places[place] = row;
    else copies++;
    firstCopies[row] = places[place];
  }
  if (copies === 0 || numRows - copies < 10) return undefined;

  // The chance that two rows are equal, were the columns independent.
  const pairs = Array.from({ length: SAMPLED_PAIRS }, () => [random(), random()].map((u) => Math.floor(u * numRows)));
  const shareOf = (test: (a: number, b: number) => boolean): number =>
    (1 + pairs.filter(([a, b]) => test(a, b)).length) / (1 + SAMPLED_PAIRS);
  let chance = 1;
  for (let slot = 0; slot < width && chance > 1e-30; slot++) chance *= shareOf((a, b) => isSame(a, b, slot));
  for (const own of texts) if (shareOf((a, b) => own[a] === own[b]) < 3 / numRows + 0.002) chance /= numRows ** 2;
  return copies > (EXCESS * chance * numRows ** 2) / 2 ? firstCopies : undefined;
}

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word ^ (word >>> 16), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
