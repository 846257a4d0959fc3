import { grown } from "@leveret/runtime/internal";
import { CATEGORY, mix, NUMBER, type Row, type ValueKind } from "./row.js";
import {
  COARSE_BINS,
  type Cross,
  DEPTHS,
  EXACT_VALUE,
  FINE_BINS,
  type FieldState,
  LINEAR,
  LOG_BINS,
  MAX_PLACES,
  NUMERIC_TERMS,
  newTerm,
  PRESENCE,
  type Schema,
  type Term,
} from "./terms.js";

/** Hashed features, in runs that each belong to one term. */
export class FeatureList {
  hashes: Int32Array = new Int32Array(0);
  values: Float64Array = new Float64Array(0);
  size = 0;
  readonly terms: Term[] = [];
  /** Where each run ends. */
  readonly ends: number[] = [];
  /** What each run is made from: a value of the row, or a cross, by its index. */
  readonly sources: number[] = [];
  runs = 0;

  clear(capacity: number): void {
    this.hashes = grown(this.hashes, capacity);
    this.values = grown(this.values, capacity);
    this.size = this.runs = 0;
  }

  add(hash: number, value: number): void {
    if (value === 0) return;
    this.hashes[this.size] = hash;
    this.values[this.size++] = value;
  }

  /** Shares `value` between the two points of a grid that lie on each side of `position`. */
  addSoftBin(hash: number, position: number, value: number): void {
    const bin = Math.floor(position);
    this.add(mix(hash, bin | 0), (1 - (position - bin)) * value);
    this.add(mix(hash, (bin + 1) | 0), (position - bin) * value);
  }

  closeRun(term: Term, source: number): void {
    this.terms[this.runs] = term;
    this.sources[this.runs] = source;
    this.ends[this.runs++] = this.size;
  }
}

/** A field, and its value in the row at hand. */
export class BoundField {
  readonly field: FieldState;
  /** Which call of `encode` last met it, and at which of the row's values. */
  stamp = 0;
  at = 0;
  standardized = 0;
  /** 2^-level, kept because powers are slow. */
  binsPerUnit = 1;
  level = 0;
  /** For each depth: the hashes of the bins below and above the value, and how near it is to the upper one. */
  readonly bins: number[] = new Array(2 * DEPTHS).fill(0);
  readonly nearness: number[] = new Array(DEPTHS).fill(0.5);

  constructor(field: FieldState) {
    this.field = field;
  }
}

export function newField(key: number, kind: ValueKind, place: number): FieldState {
  const terms = Array.from({ length: kind === NUMBER ? NUMERIC_TERMS : 1 }, newTerm);
  const [moments, block] = [0, 1].map(() => ({ count: 0, mean: 0, deviation: 0 }));
  return { key, kind, terms, place, lastSeen: 0, moments, block, level: 0 };
}

const MAX_FEATURES_OF_VALUE = 9;
const MAX_FEATURES_OF_CROSS = 5;
const bits = new DataView(new ArrayBuffer(8));

/**
 * Turns a row into the features of a linear model. A number gives its standardized value, soft bins of two widths, soft
 * bins of its logarithm and, if it is whole, a category. It reads the schema and never changes it.
 */
export class Encoder {
  readonly schema: Schema;
  /** The intercept's 1, then the standardized numbers that have a place. */
  readonly dense: Float64Array = new Float64Array(MAX_PLACES);
  readonly main: FeatureList = new FeatureList();
  readonly crossed: FeatureList = new FeatureList();
  /** The field of each of the row's values; undefined if the schema lacks it. */
  readonly found: (BoundField | undefined)[] = [];
  readonly fields: Map<number, BoundField> = new Map();
  /** The fields of each cross. */
  members: BoundField[][] = [];
  /** Scales down the features of a wide row, so that the prior variance of a score stays bounded. */
  damping = 1;
  readonly #numbers: BoundField[] = [];
  #stamp = 0;

  constructor(schema: Schema) {
    this.schema = schema;
    this.bindFields();
    this.bindCrosses();
  }

  /** Follows the removal of fields from the schema. */
  bindFields(): void {
    this.fields.clear();
    this.found.length = 0;
    for (const field of this.schema.fields) this.fields.set(field.key, new BoundField(field));
  }

  /** Follows any change to the schema's crosses. */
  bindCrosses(): void {
    this.members = this.schema.crosses.map(({ keys }) => keys.map((key) => this.fields.get(key) as BoundField));
  }

  encode(row: Row): void {
    const { size, keys, kinds, values } = row;
    const { main, found } = this;
    const { sizes } = this.schema;
    const stamp = ++this.#stamp;
    main.clear(MAX_FEATURES_OF_VALUE * size);
    for (let place = 0; place < this.schema.places; place++) this.dense[place] = place === 0 ? 1 : 0;
    let fieldCount = 0;
    for (let at = 0; at < size; at++) if (at === 0 || keys[at] !== keys[at - 1]) fieldCount++;
    this.damping = Math.min(1, Math.sqrt(sizes.fullWidth / fieldCount));

    for (let at = 0, end = 1; at < size; at = end++) {
      const key = keys[at];
      // Rows of one shape meet the same fields in the same order.
      if (found[at]?.field.key !== key) found[at] = this.fields.get(key);
      const bound = found[at];
      if (bound) {
        bound.stamp = stamp;
        bound.at = at;
      }
      if (kinds[at] === NUMBER) {
        this.#number(key, values[at], bound, at);
        continue;
      }
      while (end < size && keys[end] === key) found[end++] = bound;
      const term = (bound?.field ?? this.schema.other).terms[0];
      const value = kinds[at] === CATEGORY ? sizes.category * this.damping : sizes.word;
      const scaled = value * term.scale * Math.min(1, Math.sqrt(sizes.fullLength / (end - at)));
      for (let item = at; item < end; item++) main.add(values[item], scaled);
      main.closeRun(term, at);
      if (bound) bound.bins[0] = values[at] | 0;
    }

    const { crosses } = this.schema;
    this.crossed.clear(MAX_FEATURES_OF_CROSS * crosses.length);
    const value = Math.sqrt(sizes.crossVariance / Math.max(crosses.length, 3));
    for (let index = 0; index < crosses.length; index++) this.#cross(crosses[index], index, value);
  }

  #number(key: number, x: number, bound: BoundField | undefined, at: number): void {
    const { main, damping } = this;
    const { sizes } = this.schema;
    const { terms, moments, place, level } = bound?.field ?? this.schema.other;
    if (bound && moments.deviation > 0) {
      const z = Math.max(-sizes.maxDeviations, Math.min(sizes.maxDeviations, (x - moments.mean) / moments.deviation));
      bound.standardized = z;
      if (place > 0) this.dense[place] = z * damping;
      else {
        main.add(mix(key, LINEAR), z * sizes.linear * damping * terms[LINEAR].scale);
        main.closeRun(terms[LINEAR], at);
      }
      if (bound.level !== level) {
        bound.level = level;
        bound.binsPerUnit = 2 ** -level;
      }
      // The grids are fixed to zero and their widths are powers of two, so a bin's weight keeps its meaning when
      // the mean and the deviation move.
      for (let depth = 0, position = x * bound.binsPerUnit; depth < DEPTHS; depth++, position *= 2) {
        const grid = mix(key, NUMERIC_TERMS + 2048 + level - depth);
        const bin = Math.floor(position);
        const nearness = position - bin;
        const below = mix(grid, bin | 0);
        const above = mix(grid, (bin + 1) | 0);
        bound.bins[2 * depth] = below;
        bound.bins[2 * depth + 1] = above;
        bound.nearness[depth] = nearness;
        if (depth === 1) continue;
        const term = terms[depth === 0 ? COARSE_BINS : FINE_BINS];
        const value = (depth === 0 ? sizes.coarseBin : sizes.fineBin) * damping * term.scale;
        main.add(below, (1 - nearness) * value);
        main.add(above, nearness * value);
        main.closeRun(term, at);
      }
    } else if (bound) {
      bound.standardized = 0;
      bound.bins.fill(key);
      bound.nearness.fill(0);
    }
    if (x !== 0) {
      const value = sizes.logBin * damping * terms[LOG_BINS].scale;
      main.addSoftBin(mix(key, x > 0 ? LOG_BINS : -LOG_BINS), Math.log2(Math.abs(x)) / 2, value);
      main.closeRun(terms[LOG_BINS], at);
    }
    // A whole number may be a code or an id.
    if (Number.isInteger(x)) {
      bits.setFloat64(0, x);
      main.add(
        mix(mix(mix(key, EXACT_VALUE), bits.getInt32(0)), bits.getInt32(4)),
        sizes.integer * damping * terms[EXACT_VALUE].scale,
      );
      main.closeRun(terms[EXACT_VALUE], at);
    }
    if (moments.count < this.schema.rows) {
      main.add(mix(key, PRESENCE), sizes.presence * damping * terms[PRESENCE].scale);
      main.closeRun(terms[PRESENCE], at);
    }
  }

  /** Numbers are interpolated over a simplex, which touches n + 1 points of the grid where a cube has 2^n. */
  #cross({ depth, hash, bins, product }: Cross, index: number, value: number): void {
    const { crossed } = this;
    const members = this.members[index];
    const numbers = this.#numbers;
    let count = 0;
    let corner = hash;
    let standardized = 1;
    for (let at = 0; at < members.length; at++) {
      const member = members[at];
      if (member.stamp !== this.#stamp) return;
      if (member.field.kind !== NUMBER) {
        corner = (corner + member.bins[0]) | 0;
        continue;
      }
      standardized *= member.standardized;
      let to = count++;
      for (; to > 0 && numbers[to - 1].nearness[depth] < member.nearness[depth]; to--) numbers[to] = numbers[to - 1];
      numbers[to] = member;
    }
    if (depth === 0 && (count === 1 || count === 2)) {
      crossed.add(mix(corner, 1), standardized * value * this.schema.sizes.product * product.scale);
      crossed.closeRun(product, index);
    }
    for (let at = 0; at < count; at++) corner = (corner + numbers[at].bins[2 * depth]) | 0;
    let left = 1;
    for (let at = 0; at < count; at++) {
      const member = numbers[at];
      crossed.add(mix(corner, 0), (left - member.nearness[depth]) * value * bins.scale);
      left = member.nearness[depth];
      corner = (corner - member.bins[2 * depth] + member.bins[2 * depth + 1]) | 0;
    }
    crossed.add(mix(corner, 0), left * value * bins.scale);
    crossed.closeRun(bins, index);
  }
}
