import { grown } from "@leveret/runtime/internal";
import { EXPERTS } from "../../optimizers/kalman/diagonal-kalman.js";
import { addPairs, MAX_CROSSES, replaceCrosses } from "../features/cross-search.js";
import { BoundField, Encoder, newField } from "../features/encoder.js";
import { trackNumber } from "../features/moments.js";
import { Relevance } from "../features/relevance.js";
import { NUMBER, type Row, WORD } from "../features/row.js";
import { FEATURE_SIZES, type FieldState, MAX_PLACES, type Schema } from "../features/terms.js";
import { type ExpertSettings, Experts } from "./experts.js";
import { Stacker, type StackerSettings } from "./stacker.js";

/** The most fields with moments and scales of their own. Any others get the features that need none. */
const MAX_FIELDS = 4096;
const EVICTION_ROWS = 1024;
const SETTLING_ROWS = 128;
const SEARCH_ROWS = 100;
/** Every so many rows all hashed weights move towards the prior, so that ids and crosses that are gone free their slots. */
const DECAY_ROWS = 2 ** 15;
const KEPT_IN_DECAY = [0.995, 0.98, 0.8, 0.5];

export interface EnsembleSettings {
  readonly experts: ExpertSettings;
  readonly stacker: StackerSettings;
}

export const newSchema = (): Schema => ({
  sizes: FEATURE_SIZES,
  rows: 0,
  places: 1,
  fields: [],
  other: newField(0, NUMBER, 0),
  crosses: [],
});

/** The encoder, the experts and their stacker: all of a model but its likelihood, which a subclass adds. */
export abstract class Ensemble {
  readonly encoder: Encoder;
  readonly experts: Experts;
  readonly stacker: Stacker;
  readonly #relevance = [new Relevance(), new Relevance()];
  #parts = new Float64Array(0);

  constructor(settings: EnsembleSettings, bits: number, schema: Schema) {
    this.encoder = new Encoder(schema);
    this.experts = new Experts(settings.experts, bits);
    this.stacker = new Stacker(settings.stacker);
  }

  /** The submodels before this one have no weights but their intercept. */
  abstract get firstSubmodel(): number;

  /** The size of a typical error, in units of the score. */
  abstract get errorScale(): number;

  /** Leaves the experts' scores in `experts.scores`. It changes nothing that is saved. */
  score(row: Row): void {
    this.encoder.encode(row);
    this.experts.score(this.encoder, this.firstSubmodel);
  }

  /** Each feature's part in a submodel's score, for the row that was scored last. The next call overwrites them. */
  parts(table: "main" | "crossed", submodel: number): Float64Array {
    const features = this.encoder[table];
    this.#parts = grown(this.#parts, features.size);
    this.experts[table].contributions(features, submodel, this.stacker.weights, this.#parts);
    return this.#parts;
  }

  /** A submodel's stacked weights for the encoder's `dense` features. */
  linearWeights(submodel: number): number[] {
    const filters = this.experts.linear.slice(submodel * EXPERTS, (submodel + 1) * EXPERTS);
    const weightAt = (place: number): number =>
      this.stacker.combine(
        filters.map(({ mean }) => mean[place]),
        0,
      );
    return Array.from({ length: this.encoder.schema.places }, (_, place) => weightAt(place));
  }

  protected startUpdate(): void {
    this.experts.completeVariances(this.encoder, this.firstSubmodel);
    this.#relevance[0].start(this.encoder.main);
    this.#relevance[1].start(this.encoder.crossed);
  }

  /** Applies the experts' steps. `slope` and `curvature` are those of the stacked score's loss. */
  protected updateSubmodel(submodel: number, slope: number, curvature: number, pace: number): void {
    const { encoder, experts } = this;
    const centers = experts.submodels - this.firstSubmodel === 1;
    this.#relevance[0].add(encoder.main, this.parts("main", submodel), slope, curvature, centers);
    this.#relevance[1].add(encoder.crossed, this.parts("crossed", submodel), slope, curvature, centers);
    experts.update(encoder, submodel, pace);
  }

  protected finishUpdate(row: Row): void {
    const { encoder, experts } = this;
    this.#relevance[0].finish(encoder.main);
    this.#relevance[1].finish(encoder.crossed);
    const rows = ++encoder.schema.rows;
    this.#trackFields(row);
    this.#searchCrosses(row);
    if (rows % EVICTION_ROWS === 0 && encoder.fields.size >= MAX_FIELDS) this.#evictFields();
    if (rows % DECAY_ROWS === 0) for (const table of [experts.main, experts.crossed]) table.decay(KEPT_IN_DECAY);
  }

  #trackFields({ size, keys, kinds, values }: Row): void {
    const { found, fields, schema, damping } = this.encoder;
    for (let at = 0; at < size; at++) {
      let bound = found[at] ?? fields.get(keys[at]);
      if (!bound) {
        if (fields.size >= MAX_FIELDS) continue;
        const place = kinds[at] === NUMBER && schema.places < MAX_PLACES ? schema.places++ : 0;
        bound = new BoundField(newField(keys[at], kinds[at], place));
        schema.fields.push(bound.field);
        fields.set(keys[at], bound);
      }
      found[at] = bound;
      const { field } = bound;
      field.lastSeen = schema.rows;
      if (field.kind !== NUMBER) continue;
      const { moments } = field;
      const { mean, deviation } = moments;
      const isReplaced = trackNumber(field, values[at]);
      // While the moments are still settling, weights do better to follow them. Later a moving mean is a trend.
      const stretch = moments.deviation / deviation;
      if (field.place > 0 && moments.count > SETTLING_ROWS && !isReplaced && stretch < 1.01)
        this.experts.restandardize(field.place, (damping * (moments.mean - mean)) / deviation, stretch);
    }
  }

  #searchCrosses(row: Row): void {
    const { schema, found, fields } = this.encoder;
    const { rows } = schema;
    // A long stream is searched less often, since each new cross costs some accuracy while it learns.
    const interval = SEARCH_ROWS * Math.min(8, 1 + Math.floor(rows / 2 ** 13));
    const isEarly = rows <= 16 && schema.crosses.length < MAX_CROSSES;
    if (!isEarly && rows % interval !== 0) return;
    const present = new Set<FieldState>();
    for (const bound of found.slice(0, row.size)) if (bound && bound.field.kind !== WORD) present.add(bound.field);
    if (present.size < 2) return;
    if (isEarly) addPairs(schema, [...present]);
    else {
      // A cross whose fields have gone is never updated, and would keep its place for good.
      schema.crosses = schema.crosses.filter(({ keys }) =>
        keys.every((key) => rows - (fields.get(key) as BoundField).field.lastSeen < 4 * EVICTION_ROWS),
      );
      const fieldOf = (key: number): FieldState => (fields.get(key) as BoundField).field;
      replaceCrosses(schema, [...present], fieldOf, (field) => this.#relevanceOf(field));
    }
    this.encoder.bindCrosses();
  }

  /** About how much loss the field's main effects save. */
  #relevanceOf({ terms, place }: FieldState): number {
    const { linear, submodels } = this.experts;
    let sum = terms.reduce((total, { utility }) => total + utility, 0);
    for (let at = 1; place > 0 && at < linear.length; at += EXPERTS)
      sum += (linear[at].mean[place] / this.errorScale) ** 2 / 2 / submodels;
    return sum;
  }

  #evictFields(): void {
    const { schema } = this.encoder;
    schema.fields = schema.fields.filter(({ place, lastSeen }) => place > 0 || schema.rows - lastSeen < EVICTION_ROWS);
    this.encoder.bindFields();
    schema.crosses = schema.crosses.filter(({ keys }) => keys.every((key) => this.encoder.fields.has(key)));
    this.encoder.bindCrosses();
  }
}
