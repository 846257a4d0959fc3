import { permutation, seededRandom, type Table } from "@leveret/table/internal";
import { CLASS_TYPES } from "../evaluation/classes.js";

/**
 * Each row's place in a random order. With `stratifyCol`, rows that have the same value in it are neighbours, so that
 * taking every kth place samples each value in proportion.
 */
export function randomPlaces(table: Table, seed: number, stratifyCol: string | undefined): Uint32Array {
  const places = permutation(table.numRows, seededRandom(seed));
  if (stratifyCol === undefined) return places;
  const { values } = table.column(stratifyCol, ...CLASS_TYPES);
  const order = new Uint32Array(places.length);
  for (const [row, place] of places.entries()) order[place] = row;
  const strata = new Map<unknown, number[]>();
  for (const row of order) {
    if (!strata.has(values[row])) strata.set(values[row], []);
    strata.get(values[row])?.push(row);
  }
  let place = 0;
  for (const rows of strata.values()) for (const row of rows) places[row] = place++;
  return places;
}
