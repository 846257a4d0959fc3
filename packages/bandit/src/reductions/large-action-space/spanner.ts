// An approximate barycentric spanner: k actions such that every other is a combination of them with small coefficients.
// Replacing member i with action a multiplies the members' determinant by a's coefficient i, so each step takes the
// largest. Awerbuch and Kleinberg, "Adaptive Routing with End-to-End Feedback", 2004, figure 2.

export class Spanner {
  readonly #factor: number;
  /** Column i has every action's coefficient on member i. The members start as the axes. */
  #coefficients: Float64Array = new Float64Array(0);
  #count = 0;
  #rank = 0;
  /** VW compares coefficients times this, which follows the determinant slowly. */
  #logScale = 0;

  /** A member is replaced only by an action that is `factor` times better. */
  constructor(factor: number) {
    this.#factor = factor;
  }

  /** Fills the first `rank` of `members`. It overwrites `coordinates`. Action a joins divided by `scales[a]`. */
  choose(coordinates: Float64Array, count: number, rank: number, scales: Float64Array, members: Uint32Array): void {
    this.#coefficients = coordinates;
    this.#count = count;
    this.#rank = rank;
    this.#logScale = 0;
    let volume = 0;
    const admit = (member: number, least: number): boolean => {
      const action = this.#largest(member);
      const gained = Math.abs(coordinates[member * count + action]) * Math.exp(this.#logScale);
      if (!(gained > least)) return false;
      this.#pivot(member, action, scales[action]);
      this.#logScale += (Math.log(gained) - this.#logScale) / count;
      members[member] = action;
      volume = gained;
      return true;
    };
    for (let member = 0; member < rank; member++) admit(member, 0);
    for (let rounds = Math.floor((rank * Math.log(rank)) / Math.log(this.#factor)); rounds > 0; rounds--) {
      let member = 0;
      while (member < rank && !admit(member, this.#factor * volume)) member++;
      if (member === rank) return;
    }
  }

  #largest(member: number): number {
    const coefficients = this.#coefficients;
    const start = member * this.#count;
    let best = 0;
    let size = -1;
    for (let action = 0; action < this.#count; action++) {
      const candidate = Math.abs(coefficients[start + action]);
      if (candidate <= size) continue;
      // Of actions that only rounding tells apart, the first is taken.
      size = candidate * (1 + 1e-9);
      best = action;
    }
    return best;
  }

  /** One step of Gauss-Jordan elimination, which expresses every action in the new members. */
  #pivot(member: number, action: number, scale: number): void {
    const coefficients = this.#coefficients;
    const count = this.#count;
    const start = member * count;
    const inverse = scale / coefficients[start + action];
    for (let at = start; at < start + count; at++) coefficients[at] *= inverse;
    for (let other = 0; other < this.#rank; other++) {
      if (other === member) continue;
      const to = other * count;
      const factor = coefficients[to + action] / scale;
      for (let at = 0; at < count; at++) coefficients[to + at] -= factor * coefficients[start + at];
    }
  }
}
