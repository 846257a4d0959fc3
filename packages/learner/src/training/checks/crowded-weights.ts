// Each feature has one weight in every submodel, so k classes leave room for only 2^b / k features.
import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";

/** Only the first features of the data are read, which bounds the time and memory. */
const MAX_FEATURES_READ = 2 ** 17;
/** With fewer features, sharing is a matter of chance. */
const MIN_FEATURES = 100;
/** The room for each feature that the warning advises, at which 1 in 32 still shares. */
const ROOM_PER_FEATURE = 32;
const MAX_ADVISED_BITS = 28;

/** Counts the features that share their weights with another, where submodels divide the table. */
export class CrowdedWeights {
  readonly #bits: number;
  readonly #submodels: number;
  /** The first hash in each row of the table, and all later ones. */
  readonly #firsts: Int32Array;
  readonly #others = new Set<number>();
  /** For each row of the table, how many features fall in it, up to 2. */
  readonly #counts: Uint8Array;
  #distinct = 0;
  #sharing = 0;
  #read = 0;

  /** Undefined where there is one submodel, or more room than the features that are read could fill. */
  static for(bits: number, submodels: number): CrowdedWeights | undefined {
    const rows = 2 ** Math.max(0, bits - Math.ceil(Math.log2(submodels)));
    return submodels > 1 && rows <= MAX_FEATURES_READ ? new CrowdedWeights(bits, submodels, rows) : undefined;
  }

  private constructor(bits: number, submodels: number, rows: number) {
    this.#bits = bits;
    this.#submodels = submodels;
    this.#firsts = new Int32Array(rows);
    this.#counts = new Uint8Array(rows);
  }

  get hasReadEnough(): boolean {
    return this.#read >= MAX_FEATURES_READ;
  }

  add({ rows, features: { hashes, runBounds } }: Batch, from: number, to: number): void {
    const start = runBounds[rows[from * ROW_WIDTH + RUNS_END]];
    const end = Math.min(runBounds[rows[to * ROW_WIDTH + RUNS_END]], start + MAX_FEATURES_READ - this.#read);
    const counts = this.#counts;
    const firsts = this.#firsts;
    this.#read += end - start;
    for (let at = start; at < end; at++) {
      const hash = hashes[at];
      const row = hash & (counts.length - 1);
      const count = counts[row];
      if (count === 0) firsts[row] = hash;
      else if (firsts[row] === hash || this.#others.has(hash)) continue;
      else this.#others.add(hash);
      this.#distinct++;
      this.#sharing += count === 1 ? 2 : count >> 1;
      counts[row] = Math.min(count + 1, 2);
    }
  }

  /** The warning, once most features share their weights. */
  warning(): string | undefined {
    const count = this.#distinct;
    if (count < MIN_FEATURES || 2 * this.#sharing < count) return undefined;
    const room = this.#counts.length;
    const needed = this.#bits + Math.ceil(Math.log2((ROOM_PER_FEATURE * count) / room));
    const advised = Math.max(Math.min(needed, MAX_ADVISED_BITS), this.#bits + 1);
    return (
      `the weights are too few: ${this.#bits} bits, divided among ${this.#submodels} classes or submodels, have room for ${room} features, ` +
      `so ${this.#sharing} of the first ${count} share their weights with another; raise -b (bits, or a stage's numBits) to ${advised} or more`
    );
  }
}
