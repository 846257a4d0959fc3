import type { Random } from "@leveret/learner/internal";

const f32 = Math.fround;
const MASS_TOLERANCE = 1e-4;
/** A draw is stretched by this, and made again if it then reaches the total mass, so that it stays below the last edge. */
const STRETCH = f32(1.0001);

/** A stretch of actions over which the density is constant. */
export interface DensitySegment {
  left: number;
  right: number;
  density: number;
}

/** An action from a range of numbers, and the probability density with which it was drawn. */
export interface ContinuousAction {
  action: number;
  density: number;
}

/** A piecewise constant probability density, in 32-bit arithmetic. Its segments are reused. */
export class Density {
  count = 0;
  readonly #segments: DensitySegment[] = [];

  clear(): void {
    this.count = 0;
  }

  add(left: number, right: number, density: number): void {
    if (this.count === this.#segments.length) this.#segments.push({ left, right, density });
    const segment = this.#segments[this.count++];
    segment.left = left;
    segment.right = right;
    segment.density = density;
  }

  copy(source: Density): void {
    this.clear();
    for (const { left, right, density } of source.toArray()) this.add(left, right, density);
  }

  toArray(): DensitySegment[] {
    return this.#segments.slice(0, this.count).map((segment) => ({ ...segment }));
  }

  get isValid(): boolean {
    const isProper = ({ left, right, density }: DensitySegment): boolean => left <= right && density >= 0;
    return this.toArray().every(isProper) && Math.abs(this.#mass() - 1) <= MASS_TOLERANCE;
  }

  /** Draws by inverting the distribution function. */
  sample(random: Random, drawn: ContinuousAction): void {
    const total = this.#mass();
    let target: number;
    do target = f32(f32(STRETCH * total) * random.next());
    while (target >= total);
    for (let at = 0, before = 0; at < this.count; at++) {
      const { left, right, density } = this.#segments[at];
      const through = f32(before + f32(f32(right - left) * density));
      if (target <= through && density > 0) {
        drawn.action = Math.min(f32(left + f32(f32(target - before) / density)), right);
        drawn.density = density;
        return;
      }
      before = through;
    }
  }

  #mass(): number {
    let mass = 0;
    for (let at = 0; at < this.count; at++) {
      const { left, right, density } = this.#segments[at];
      mass = f32(mass + f32(f32(right - left) * density));
    }
    return mass;
  }
}
