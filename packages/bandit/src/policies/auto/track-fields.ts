// Keeps the schema's fields up to date, within a fixed number.
import { NUMBER, type RowReader, trackNumber } from "@leveret/learner/internal";
import type { CrossEncoder } from "./cross-encoder.js";
import { COARSE_BINS, dampingFor, FINE_BINS, type FieldState, firstScale, LINEAR, termOfScale } from "./schema.js";

/** Any further fields are ignored until some have gone. */
const MAX_FIELDS = 4096;
const EVICTION_ROWS = 1024;
const ARRAY_POSITION = /\.(\d+)$/;

function newField({ row, paths }: RowReader, at: number, key: number, width: number): FieldState {
  const kind = row.kinds[at];
  const indices = kind === NUMBER ? [LINEAR, COARSE_BINS, FINE_BINS] : [0];
  const terms = indices.map((index) => termOfScale(dampingFor(width) * firstScale(kind, index)));
  const [moments, block] = [0, 1].map(() => ({ count: 0, mean: 0, deviation: 0 }));
  const position = kind === NUMBER ? Number(ARRAY_POSITION.exec(paths[at])?.[1] ?? -1) | 0 : -1;
  return { key, kind, position, terms, lastSeen: 0, moments, block, level: 0 };
}

/** Takes in the fields of the reader's row. With `followsMoments`, its numbers count in their means and deviations. */
export function trackFields(encoder: CrossEncoder, reader: RowReader, salt: number, followsMoments: boolean): void {
  const { schema, fields } = encoder;
  const { size, keys, kinds, values } = reader.row;
  let width = 0;
  for (let at = 0; at < size; at++) {
    const key = keys[at] ^ salt;
    let field = fields.get(key)?.[0].field;
    if (!field && fields.size === MAX_FIELDS) continue;
    if (!field) {
      width ||= new Set(keys.slice(0, size)).size;
      field = newField(reader, at, key, width);
      encoder.addField(field);
    }
    field.lastSeen = schema.rows;
    if (followsMoments && kinds[at] === NUMBER) trackNumber(field, values[at]);
  }
}

/** Makes room, from time to time, by dropping the fields that have not come lately. */
export function evictFields(encoder: CrossEncoder): void {
  const { schema } = encoder;
  if (schema.rows % EVICTION_ROWS !== 0 || schema.fields.length < MAX_FIELDS) return;
  schema.fields = schema.fields.filter(({ lastSeen }) => schema.rows - lastSeen < EVICTION_ROWS);
  encoder.bind();
}
