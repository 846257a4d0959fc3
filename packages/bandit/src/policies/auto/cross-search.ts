// Chooses the crosses. Every field of an action is crossed with every field of its context while they fit within fixed
// bounds. Past those, the least useful crosses give way to others in turn.
import { CATEGORY, mix, NUMBER } from "@leveret/learner/internal";
import type { CrossEncoder, Encoding } from "./cross-encoder.js";
import { COARSE_BINS, type CrossState, dampingFor, FINE_BINS, firstScale, LINEAR, termOfScale } from "./schema.js";

const MAX_CROSSES = 1024;
/** The most crosses in one row that have one field of the context, and that have two. */
const MAX_PAIRS = 192;
const MAX_TRIPLES = 8;
const TRIPLE_SCALE = 0.3;
const SEARCH_ROWS = 256;
/** A row with no more possible pairs than this is searched at once, so that fields which seldom meet are crossed too. */
const FEW_PAIRS = 64;
/** How often an encoding must have come before it is crossed. */
const LEAST_COUNT = 3;
/** How many rows a cross has to show its use. */
const TRIAL_ROWS = 2048;
/** The share of the crosses that one search may replace. */
const REPLACED = 1 / 12;
const MAX_CANDIDATES = 1024;

type Random = () => number;

const isNumber = ({ field }: Encoding): boolean => field.kind === NUMBER;
const isCoarse = (encoding: Encoding): boolean =>
  encoding.field.kind === CATEGORY || (isNumber(encoding) && encoding.index === COARSE_BINS);
/** Of two vectors, the products of like items make up their dot product. */
const areAligned = (a: Encoding, b: Encoding): boolean =>
  a.field.position >= 0 && a.field.position === b.field.position && a.index === LINEAR && b.index === LINEAR;

/** Lower is tried first, and Infinity never. Two numbers are crossed only as two values, or as two coarse bins. */
function priorityOf(action: Encoding, context: Encoding): number {
  if (!isNumber(action) || !isNumber(context)) return 1 + action.index + context.index;
  if (action.index !== context.index || action.index === FINE_BINS) return Infinity;
  return areAligned(action, context) ? 0 : 2 + action.index;
}

/** Every way to take one encoding from each list, or a sample of them. */
function combinations(lists: readonly (readonly Encoding[])[], random: Random): Encoding[][] {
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

function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function addCrosses(encoder: CrossEncoder, candidates: readonly Encoding[][], room: number, scale: number): void {
  const { crosses, rows } = encoder.schema;
  const goal = Math.min(MAX_CROSSES, crosses.length + room);
  for (const encodings of candidates) {
    if (crosses.length >= goal) return;
    const [action, first, second] = encodings;
    if (action.isCrossedWith(first, second)) continue;
    const product = encodings.reduce((all, { field, index }) => all * firstScale(field.kind, index), scale);
    encoder.addCross({ members: encodings.map(({ id }) => id), term: termOfScale(product), born: rows });
  }
}

function addPairs(
  encoder: CrossEncoder,
  actions: Encoding[],
  contexts: Encoding[],
  room: number,
  random: Random,
): void {
  const linear = new Map(contexts.filter(({ index }) => index === LINEAR).map((each) => [each.field.position, each]));
  const aligned = actions.flatMap((action) => {
    const context = linear.get(action.field.position);
    return context && areAligned(action, context) ? [[action, context]] : [];
  });
  const pairs = [...aligned, ...combinations([actions, contexts], random)].filter(
    ([a, b]) => priorityOf(a, b) < Infinity,
  );
  // After the first choice, chance counts for more, so that every pair gets its turn.
  const chance = encoder.schema.rows < TRIAL_ROWS ? 1 : 8;
  const ranked = sortedBy(pairs, ([action, context]) => priorityOf(action, context) + chance * random());
  addCrosses(encoder, ranked, room, dampingFor(Math.min(pairs.length, MAX_PAIRS)));
}

function addTriples(
  encoder: CrossEncoder,
  actions: Encoding[],
  contexts: Encoding[],
  room: number,
  random: Random,
): void {
  const coarse = contexts.filter(isCoarse);
  const triples = combinations([actions.filter(isCoarse), coarse, coarse], random).filter(([, a, b]) => a.id < b.id);
  addCrosses(encoder, sortedBy(triples, random), room, TRIPLE_SCALE);
}

/** The crosses in the row that was learnt last: the pairs, and the triples. */
function crossesInRow(encoder: CrossEncoder): [CrossState[], CrossState[]] {
  const crosses = encoder.crossesInRow();
  return [crosses.filter(({ members }) => members.length === 2), crosses.filter(({ members }) => members.length === 3)];
}

/** The crosses that should make room, if the group is at its limit. */
function leastUseful(group: readonly CrossState[], limit: number, rows: number): CrossState[] {
  if (group.length < limit) return [];
  const tried = group.filter(({ born, term }) => rows - born >= TRIAL_ROWS && term.scale <= 1);
  // A cross that seldom comes saves little in all, however much it saves when it does.
  const worstFirst = sortedBy(tried, ({ term, born }) => (term.utility * term.count) / (rows - born));
  return worstFirst.slice(0, Math.max(0, Math.min(REPLACED * limit, tried.length - limit / 2)));
}

function hasUncrossedPair({ action, context }: CrossEncoder): boolean {
  for (let at = 0; at < action.runs; at++) {
    const own = action.encodings[at];
    for (let other = 0; own.term.count >= LEAST_COUNT && other < context.runs; other++) {
      const partner = context.encodings[other];
      if (partner.term.count >= LEAST_COUNT && !own.isCrossedWith(partner) && priorityOf(own, partner) < Infinity)
        return true;
    }
  }
  return false;
}

/** Follows the learning of a row, whose encodings the encoder still holds. */
export function searchCrosses(encoder: CrossEncoder): void {
  const { schema, action, context } = encoder;
  const { rows } = schema;
  const isDue = rows % SEARCH_ROWS === 0;
  const isNarrow = action.runs * context.runs <= FEW_PAIRS;
  if (
    !isDue &&
    rows !== 4 * LEAST_COUNT &&
    !(isNarrow && schema.crosses.length < MAX_CROSSES && hasUncrossedPair(encoder))
  )
    return;

  let draws = 0;
  const random = (): number => (mix(mix(rows | 0, 1), draws++) >>> 0) / 2 ** 32;
  const [actions, contexts] = [action, context].map(({ encodings, runs }) =>
    encodings.slice(0, runs).filter(({ term }) => term.count >= LEAST_COUNT),
  );
  const [pairs, triples] = crossesInRow(encoder);
  if (pairs.length < MAX_PAIRS) addPairs(encoder, actions, contexts, MAX_PAIRS - pairs.length, random);
  if (!isDue) return;
  if (triples.length < MAX_TRIPLES) addTriples(encoder, actions, contexts, MAX_TRIPLES - triples.length, random);
  // Dropping comes last, so that a cross is never put back by the search that dropped it.
  const dropped = new Set([
    ...leastUseful(pairs, MAX_PAIRS, rows),
    ...leastUseful(triples, MAX_TRIPLES, rows),
    ...leastUseful(schema.crosses, MAX_CROSSES, rows),
  ]);
  if (dropped.size === 0) return;
  schema.crosses = schema.crosses.filter((cross) => !dropped.has(cross));
  encoder.bind();
}
