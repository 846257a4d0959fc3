import { type DiagonalKalman, EXPERTS, KALMAN_STRIDE } from "../../optimizers/kalman/diagonal-kalman.js";
import type { FullKalman } from "../../optimizers/kalman/full-kalman.js";
import type { Sections } from "../sections.js";
import type { Ensemble } from "./ensemble.js";

const TABLES = ["main", "crossed"] as const;

export function saveEnsemble({ encoder, experts, stacker }: Ensemble, sections: Sections): void {
  const { schema } = encoder;
  sections.setJson("schema", schema);
  sections.setNumbers("stacker", stacker.filter.state);
  const parts = experts.linear.flatMap((filter) => partsInUse(filter, schema.places));
  const linear = new Float64Array(parts.length * schema.places);
  for (const [at, part] of parts.entries()) linear.set(part, at * schema.places);
  sections.setNumbers("linear", linear);
  for (const table of TABLES) saveTable(experts[table], table, sections);
}

/** `ensemble` is new, and was made with the stored schema. */
export function loadEnsemble({ encoder, experts, stacker }: Ensemble, submodels: number, sections: Sections): void {
  const { places } = encoder.schema;
  stacker.filter.state.set(sections.numbers("stacker", Float64Array, stacker.filter.state.length));
  const linear = sections.numbers("linear", Float64Array, submodels * EXPERTS * (places + 1) * places);
  while (experts.submodels < submodels) experts.addSubmodel();
  const parts = experts.linear.flatMap((filter) => partsInUse(filter, places));
  for (const [at, part] of parts.entries()) part.set(linear.subarray(at * places, (at + 1) * places));
  for (const table of TABLES) loadTable(experts[table], table, sections);
}

/** The mean and the rows of the covariance. Past `places`, a filter still has its prior. */
function partsInUse({ state, capacity }: FullKalman, places: number): Float64Array[] {
  return Array.from({ length: places + 1 }, (_, row) => state.subarray(row * capacity, row * capacity + places));
}

export function saveTable({ weights }: DiagonalKalman, name: string, sections: Sections): void {
  const indices: number[] = [];
  const positions: number[] = [];
  weights.forEach((position, index) => {
    let field = 0;
    while (field < KALMAN_STRIDE && weights.data[position + field] === 0) field++;
    if (field === KALMAN_STRIDE) return;
    indices.push(index);
    positions.push(position);
  });
  const values = new Float32Array(indices.length * KALMAN_STRIDE);
  for (let at = 0; at < values.length; at++)
    values[at] = weights.data[positions[Math.floor(at / KALMAN_STRIDE)] + (at % KALMAN_STRIDE)];
  sections.setNumbers(`${name}/indices`, Uint32Array.from(indices));
  sections.setNumbers(`${name}/weights`, values);
}

export function loadTable(table: DiagonalKalman, name: string, sections: Sections): void {
  const indices = sections.numbers(`${name}/indices`, Uint32Array);
  const values = sections.numbers(`${name}/weights`, Float32Array, indices.length * KALMAN_STRIDE);
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] >>> table.weights.bits !== 0) throw sections.damaged(`${name}/indices`);
    const position = table.weights.positionOf(indices[at]);
    const { data } = table.weights;
    for (let field = 0; field < KALMAN_STRIDE; field++) data[position + field] = values[at * KALMAN_STRIDE + field];
    table.densifyIfFull();
  }
}
