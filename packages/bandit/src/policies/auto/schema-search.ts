// Keeps the schema up to date within fixed bounds: it follows each field's moments, drops fields that are gone, and
// chooses the crosses. All crosses are used while they fit. Otherwise the least useful give way to others in turn.
import { CATEGORY, mix, NUMBER, type Row, trackNumber, WORD } from "@leveret/learner/internal";
import { type CrossEncoder, type Encoding, termOfScale } from "./cross-encoder.js";
import { COARSE_BINS, type CrossState, FINE_BINS, type FieldState, LINEAR } from "./schema.js";
import { T } from "./tune.js";

const MAX_FIELDS = 4096;
/** The most crosses with one field of the context, and with two. */
const MAX_PAIRS = 192;
const MAX_TRIPLES = 12;
const SEARCH_ROWS = 256;
/** How many rows a cross has to show its use, or a field to come again when there is no room. */
const TRIAL_ROWS = 2048;
/** The share of the crosses that one search may replace. */
const REPLACED = 1 / 12;
const MAX_CANDIDATES = 1024;
const ARRAY_POSITION = /\.(\d+)$/;

function firstScale(kind: number, index: number): number {
  if (kind !== NUMBER) return kind === WORD ? T.word : 1;
  return index === LINEAR ? T.lin : index === COARSE_BINS ? T.coarse : T.fine;
}

/** Takes in the fields of a row. Returns whether any is new. */
export function trackFields(encoder: CrossEncoder, row: Row, paths: readonly string[], salt: number): boolean {
  const { schema, fields } = encoder;
  const known = fields.size;
  for (let at = 0; at < row.size; at++) {
    const [key, kind] = [row.keys[at] ^ salt, row.kinds[at]];
    let field: FieldState | undefined = fields.get(key)?.[0].field;
    if (!field && fields.size === MAX_FIELDS) continue;
    if (!field) {
      const damping = Math.min(1, Math.sqrt(T.full / new Set(row.keys.slice(0, Math.min(row.size, 256))).size));
      const terms = (kind === NUMBER ? [LINEAR, COARSE_BINS, FINE_BINS] : [0]).map((index) =>
        termOfScale(damping * firstScale(kind, index)),
      );
      const [moments, block] = [0, 1].map(() => ({ count: 0, mean: 0, deviation: 0 }));
      const position = kind === NUMBER ? Number(ARRAY_POSITION.exec(paths[at])?.[1] ?? -1) : -1;
      field = { key, kind, position, terms, lastSeen: 0, moments, block, level: 0 };
      encoder.addField(field);
    }
    field.lastSeen = schema.rows;
    if (kind === NUMBER) trackNumber(field, row.values[at]);
  }
  return fields.size > known;
}

const isNumber = ({ field }: Encoding): boolean => field.kind === NUMBER;
const isCoarse = (encoding: Encoding): boolean =>
  encoding.field.kind === CATEGORY || (isNumber(encoding) && encoding.index === COARSE_BINS);
/** Of two vectors, the products of like items make up their dot product. */
const areAligned = (a: Encoding, b: Encoding): boolean =>
  a.field.position >= 0 && a.field.position === b.field.position && a.index === LINEAR && b.index === LINEAR;

/** Lower is tried first. Two numbers are crossed only as two values, or as two coarse bins. */
function priorityOf([action, context]: readonly Encoding[]): number {
  if (!isNumber(action) || !isNumber(context)) return 1 + action.index + context.index;
  if (action.index !== context.index || action.index === FINE_BINS) return Infinity;
  return areAligned(action, context) ? 0 : 2 + action.index;
}

/** Every way to take one encoding from each list, or a sample of them. */
function combinations(lists: readonly (readonly Encoding[])[], random: () => number): Encoding[][] {
  const total = lists.reduce((product, { length }) => product * length, 1);
  return Array.from({ length: Math.min(total, MAX_CANDIDATES) }, (_, at) => {
    let rest = total > MAX_CANDIDATES ? Math.floor(random() * total) : at;
    return lists.map((list) => {
      const encoding = list[rest % list.length];
      rest = Math.floor(rest / list.length);
      return encoding;
    });
  });
}

const hashOf = (members: readonly number[]): number => members.reduce((hash, id) => mix(hash, id), 0);

function addCrosses(encoder: CrossEncoder, candidates: readonly Encoding[][], room: number, scale: number): void {
  const { crosses, rows } = encoder.schema;
  const used = new Set(crosses.map(({ members }) => hashOf(members)));
  const goal = crosses.length + room;
  for (const encodings of candidates) {
    if (crosses.length >= goal) return;
    const members = encodings.map(({ id }) => id);
    if (used.has(hashOf(members))) continue;
    used.add(hashOf(members));
    const product = encodings.reduce((all, { field, index }) => all * firstScale(field.kind, index), scale);
    encoder.addCross({ members, term: termOfScale(product), born: rows });
  }
}

const ofOrder = (crosses: readonly CrossState[], order: number): CrossState[] =>
  crosses.filter(({ members }) => members.length === order);

function dropUnused(encoder: CrossEncoder): void {
  const { schema } = encoder;
  const { rows, fields, crosses } = schema;
  // A cross that seldom comes saves little in all, however much it saves when it does.
  const savingOf = ({ term, born }: CrossState): number => (term.utility * term.count) / (rows - born);
  const worstOf = (group: CrossState[], limit: number): CrossState[] =>
    group.length < limit
      ? []
      : group
          .filter(({ born }) => rows - born >= TRIAL_ROWS)
          .sort((a, b) => savingOf(a) - savingOf(b))
          .filter(
            (cross, place, old) => place < Math.min(REPLACED * limit, old.length - limit / 2) && cross.term.scale < 1,
          );
  const dropped = new Set([...worstOf(ofOrder(crosses, 2), MAX_PAIRS), ...worstOf(ofOrder(crosses, 3), MAX_TRIPLES)]);
  schema.crosses = crosses.filter((cross) => !dropped.has(cross));
  if (fields.length === MAX_FIELDS) schema.fields = fields.filter(({ lastSeen }) => rows - lastSeen < TRIAL_ROWS);
  if (dropped.size > 0 || schema.fields.length < fields.length) encoder.bind();
}

/** Follows the learning of a row, whose encodings the encoder still holds. */
export function searchCrosses(encoder: CrossEncoder, hasNewField: boolean): void {
  const { schema } = encoder;
  const { rows } = schema;
  const isDue = rows % SEARCH_ROWS === 0;
  // The powers of two catch the numbers that have begun to vary.
  if (!isDue && !hasNewField && (rows & (rows - 1)) !== 0) return;
  if (isDue) dropUnused(encoder);
  let draws = 0;
  const random = (): number => (mix(mix(rows | 0, 1), draws++) >>> 0) / 2 ** 32;
  const [actions, contexts] = [encoder.action, encoder.context].map(({ encodings, runs }) =>
    encodings.slice(0, runs).filter(({ field }) => encoder.fields.has(field.key)),
  );

  const pairRoom = MAX_PAIRS - ofOrder(schema.crosses, 2).length;
  if (pairRoom > 0 && (rows >= 4 || actions.length * contexts.length <= 32)) {
    const byPosition = new Map(
      contexts.filter(({ index }) => index === LINEAR).map((each) => [each.field.position, each]),
    );
    const aligned = actions.map((action) => [action, byPosition.get(action.field.position) ?? action]);
    const pairs = [
      ...aligned.filter(([a, b]) => a !== b && areAligned(a, b)),
      ...combinations([actions, contexts], random),
    ];
    // After the first choice, chance counts for more, so that every pair gets its turn.
    const ranked = pairs
      .map((pair) => ({ pair, priority: priorityOf(pair) + random() * (rows < TRIAL_ROWS ? 1 : 8) }))
      .filter(({ priority }) => priority < Infinity)
      .sort((a, b) => a.priority - b.priority);
    const scale = T.cross * Math.min(1, Math.sqrt(T.full / Math.min(ranked.length, MAX_PAIRS)));
    addCrosses(
      encoder,
      ranked.map(({ pair }) => pair),
      pairRoom,
      scale,
    );
  }
  const tripleRoom = MAX_TRIPLES - ofOrder(schema.crosses, 3).length;
  if (tripleRoom > 0 && isDue) {
    const coarse = contexts.filter(isCoarse);
    const triples = combinations([actions.filter(isCoarse), coarse, coarse], random)
      .filter(([, first, second]) => first.id < second.id)
      .map((triple) => ({ triple, priority: random() }))
      .sort((a, b) => a.priority - b.priority);
    addCrosses(
      encoder,
      triples.map(({ triple }) => triple),
      tripleRoom,
      T.triple,
    );
  }
}
