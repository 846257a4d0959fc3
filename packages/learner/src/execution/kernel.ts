/** Which per-feature rates an update uses. */
export interface RateRule {
  /** Duchi, Hazan and Singer, "Adaptive Subgradient Methods", 2011. */
  readonly adaptive: boolean;
  /** Ross, Mineiro and Langford, "Normalized Online Learning", 2013. */
  readonly normalized: boolean;
  readonly powerT: number;
}

// Under either rule a weight is four floats, 16 bytes and one vector load: its value, then these.
export const SUM_SQUARED_GRADIENTS = 1;
export const MAX_ABS_VALUE = 2;
export const RATE = 3;
export const RATED_STRIDE = 4;

/**
 * The loops of an online update, over the features now in the expansion. Sums run in VW's order and in 32 bits, which
 * is what makes the results VW's own and not merely close.
 */
export interface Kernel {
  /** After `adapt`: the sum of each feature's squared value over its squared scale. */
  readonly normSum: number;
  /** The score of the submodel at `offset`, starting from `base`. */
  dot(offset: number, base: number): number;
  /** Brings the features' rates up to date, and returns how far a unit step would move the score. */
  adapt(offset: number, squaredGradient: number): number;
  /** Adds to each weight its feature's value, times its rate, times `size`. Follows `adapt` if there are rates. */
  step(offset: number, size: number): void;
  /** Adds each feature's value, times `size`, to the float `field` places after its weight. */
  accumulate(offset: number, field: number, size: number): void;
}
