import { FeatureList, mix, NUMBER, type Row, type Term } from "@leveret/learner/internal";
import { COARSE_BINS, type CrossState, FINE_BINS, type FieldState, LINEAR, type Schema } from "./schema.js";

export const CONTEXT_SALT = 0;
export const ACTION_SALT = 0x5bd1e995;
/** Where a standardized number is clipped. */
const MAX_DEVIATIONS = 4;
/** A cross takes no more than this many of a list's or a text's features, on each side. */
const MAX_CROSSED = 32;
const FADED_SCALE = 0.04;
/** A number gives its value and two pairs of bins. */
const MAX_FEATURES_OF_VALUE = 5;

/** One way to turn a field into features, and where those of the row at hand are. */
export class Encoding {
  readonly id: number;
  readonly field: FieldState;
  readonly index: number;
  readonly term: Term;
  /** Of an action's field: the crosses that it is in. */
  readonly crosses: Cross[] = [];
  /** The ids of its partners in those. */
  readonly #partners = new Set<number>();
  /** Which reading of a row last met it. */
  stamp = 0;
  /** Of a context's field: its features, in that row. */
  start = 0;
  end = 0;
  #level = 0;
  #binsPerUnit = 1;

  constructor(field: FieldState, index: number) {
    this.id = mix(field.key, index);
    this.field = field;
    this.index = index;
    this.term = field.terms[index];
  }

  /** 2^-level, kept because powers are slow. */
  binsPerUnit(): number {
    const { level } = this.field;
    if (level !== this.#level) [this.#level, this.#binsPerUnit] = [level, 2 ** -level];
    return this.#binsPerUnit;
  }

  addCross(cross: Cross): void {
    this.crosses.push(cross);
    this.#partners.add(partnersId(cross.first, cross.second));
  }

  isCrossedWith(first: Encoding, second?: Encoding): boolean {
    return this.#partners.has(partnersId(first, second));
  }
}

const partnersId = (first: Encoding, second: Encoding | undefined): number =>
  second ? mix(first.id, second.id) : first.id;

interface Cross {
  readonly state: CrossState;
  readonly term: Term;
  readonly first: Encoding;
  readonly second: Encoding | undefined;
  /** The context's side of it, for the context at hand. */
  start: number;
  end: number;
}

/** The features of one object before any scale, with the encoding of each run. */
class Encoded extends FeatureList {
  readonly encodings: Encoding[] = [];
  /** The encodings of each of the last row's values. Rows of one shape meet the same fields in the same order. */
  readonly found: (Encoding[] | undefined)[] = [];

  close(encoding: Encoding): void {
    if (this.size === (this.runs > 0 ? this.ends[this.runs - 1] : 0)) return;
    this.encodings[this.runs] = encoding;
    this.closeRun(encoding.term, 0);
  }
}

/**
 * Turns a context and an action into the features of a linear model: the action's own, and their crosses with the
 * context's. A number gives its standardized value and soft bins of two widths. It never changes the schema.
 */
export class CrossEncoder {
  readonly schema: Schema;
  readonly fields: Map<number, Encoding[]> = new Map();
  readonly context: Encoded = new Encoded();
  readonly action: Encoded = new Encoded();
  /** The result of `encode`. */
  readonly features: FeatureList = new FeatureList();
  readonly #encodings = new Map<number, Encoding>();
  readonly #contextSides = new FeatureList();
  #crosses: Cross[] = [];
  #stamp = 0;
  #isLearning = false;

  constructor(schema: Schema) {
    this.schema = schema;
    this.bind();
  }

  /** Follows the removal of fields or crosses from the schema. It drops any cross that has lost a field. */
  bind(): void {
    const { schema } = this;
    const { fields, crosses } = schema;
    this.fields.clear();
    this.#encodings.clear();
    this.context.found.length = this.action.found.length = 0;
    [schema.fields, schema.crosses, this.#crosses] = [[], [], []];
    for (const field of fields) this.addField(field);
    for (const cross of crosses) if (cross.members.every((id) => this.#encodings.has(id))) this.addCross(cross);
  }

  addField(field: FieldState): void {
    const encodings = field.terms.map((_, index) => new Encoding(field, index));
    this.schema.fields.push(field);
    this.fields.set(field.key, encodings);
    for (const encoding of encodings) this.#encodings.set(encoding.id, encoding);
  }

  addCross(state: CrossState): void {
    const [action, first, second] = state.members.map((id) => this.#encodings.get(id) as Encoding);
    const cross = { state, term: state.term, first, second, start: 0, end: 0 };
    this.schema.crosses.push(state);
    this.#crosses.push(cross);
    action.addCross(cross);
  }

  /** Of the context and the action that were encoded last. */
  crossesInRow(): CrossState[] {
    const crosses = this.action.encodings.slice(0, this.action.runs).flatMap((encoding) => encoding.crosses);
    return crosses.filter(({ start, end }) => start < end).map(({ state }) => state);
  }

  /** Ranking leaves out what cannot change the order of the actions: the context's own features, and faded crosses. */
  setContext(rows: readonly Row[], isLearning: boolean): void {
    const { context } = this;
    this.#isLearning = isLearning;
    context.clear(MAX_FEATURES_OF_VALUE * rows.reduce((sum, { size }) => sum + size, 0));
    for (const row of rows) this.#read(row, CONTEXT_SALT, context);
    const { encodings, ends, hashes, values } = context;
    const present = ++this.#stamp;
    for (let run = 0; run < context.runs; run++) {
      const encoding = encodings[run];
      encoding.stamp = present;
      encoding.start = run > 0 ? ends[run - 1] : 0;
      encoding.end = Math.min(ends[run], encoding.start + MAX_CROSSED);
    }

    const isPresent = ({ stamp }: Encoding): boolean => stamp === present;
    const sides = this.#contextSides;
    sides.clear(MAX_CROSSED * this.#crosses.length);
    for (const cross of this.#crosses) {
      const { term, first, second } = cross;
      cross.start = cross.end = sides.size;
      if (!isPresent(first) || (second && !isPresent(second)) || (!isLearning && term.scale < FADED_SCALE)) continue;
      for (let at = first.start; at < first.end; at++) {
        const value = values[at] * term.scale;
        if (!second) sides.add(mix(hashes[at], 1), value);
        else {
          for (let other = second.start; other < second.end && sides.size - cross.start < MAX_CROSSED; other++)
            sides.add(mix(mix(hashes[at], hashes[other]), 2), value * values[other]);
        }
      }
      cross.end = sides.size;
    }
  }

  /** Follows `setContext`. */
  encode(row: Row): FeatureList {
    const { action, context, features } = this;
    action.clear(MAX_FEATURES_OF_VALUE * row.size);
    this.#read(row, ACTION_SALT, action);
    const sides = this.#contextSides;
    features.clear(context.size + action.size + Math.min(action.size, MAX_CROSSED) * sides.size);
    const { encodings, ends, hashes, values } = action;
    const { hashes: sideHashes, values: sideValues } = sides;
    const { hashes: crossedHashes, values: crossedValues } = features;
    for (let run = 0, start = 0; run < action.runs; start = ends[run++]) {
      const { term, crosses } = encodings[run];
      for (let at = start; at < ends[run]; at++) features.add(hashes[at], values[at] * term.scale);
      if (this.#isLearning) features.closeRun(term, run);
      const end = Math.min(ends[run], start + MAX_CROSSED);
      for (let index = 0; index < crosses.length; index++) {
        const { start: from, end: to, term } = crosses[index];
        if (from === to) continue;
        let { size } = features;
        for (let at = start; at < end; at++) {
          const hash = hashes[at];
          const value = values[at];
          // Both hashes are well mixed already, so their sum will do.
          for (let side = from; side < to; side++) {
            crossedHashes[size] = hash + sideHashes[side];
            crossedValues[size++] = value * sideValues[side];
          }
        }
        features.size = size;
        if (this.#isLearning) features.closeRun(term, run);
      }
    }
    for (let run = 0, at = 0; this.#isLearning && run < context.runs; run++) {
      const term = context.terms[run];
      for (; at < context.ends[run]; at++) features.add(context.hashes[at], context.values[at] * term.scale);
      features.closeRun(term, run);
    }
    return features;
  }

  /** Gives each encoding one run. */
  #read(row: Row, salt: number, into: Encoded): void {
    const { size, keys, kinds, values } = row;
    const { found, size: firstFeature, runs: firstRun } = into;
    const stamp = ++this.#stamp;
    for (let at = 0, end = 1; at < size; at = end++) {
      const key = keys[at] ^ salt;
      while (end < size && keys[end] === keys[at]) end++;
      if (found[at]?.[0].field.key !== key) found[at] = this.fields.get(key);
      const encodings = found[at];
      // Keys are hashes, and so two fields of different kinds may have the same.
      if (!encodings || encodings[0].field.kind !== kinds[at]) continue;
      const own = encodings[kinds[at] === NUMBER ? COARSE_BINS : 0];
      if (own.stamp === stamp) {
        [into.size, into.runs] = [firstFeature, firstRun];
        this.#read(sortedByKey(row), salt, into);
        return;
      }
      own.stamp = stamp;
      if (kinds[at] === NUMBER) addNumber(values[at], encodings, into);
      else {
        const value = 1 / Math.sqrt(end - at);
        for (let item = at; item < end; item++) into.add(values[item] ^ salt, value);
        into.close(own);
      }
    }
  }
}

/** An array of objects scatters the values of each field. */
function sortedByKey({ size, keys, kinds, values }: Row): Row {
  const order = Array.from({ length: size }, (_, at) => at).sort((a, b) => keys[a] - keys[b]);
  return {
    size,
    keys: order.map((at) => keys[at]),
    kinds: order.map((at) => kinds[at]),
    values: order.map((at) => values[at]),
  };
}

function addNumber(x: number, encodings: readonly Encoding[], into: Encoded): void {
  const { moments, level } = encodings[0].field;
  // The grids are fixed to zero and their widths are powers of two, so a bin keeps its meaning when the moments move.
  const position = x * encodings[0].binsPerUnit();
  into.addSoftBin(mix(encodings[COARSE_BINS].id, level), position, 1);
  into.close(encodings[COARSE_BINS]);
  if (!(moments.deviation > 0)) return;
  into.addSoftBin(mix(encodings[FINE_BINS].id, level), 4 * position, 1);
  into.close(encodings[FINE_BINS]);
  const z = (x - moments.mean) / moments.deviation;
  into.add(encodings[LINEAR].id, Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, z)));
  into.close(encodings[LINEAR]);
}
