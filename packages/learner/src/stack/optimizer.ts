import type { Expansion } from "../examples/expansion.js";
import type { Query } from "./query.js";

/** The update rules of assembly/kernel/rules, in the order in which it numbers them. */
export const KERNEL_RULES = ["gd", "ftrl", "coin", "pistol", "bfgs"] as const;

export interface KernelRule {
  readonly name: (typeof KERNEL_RULES)[number];
  /** In the order in which the rule's `configure` reads them. */
  readonly parameters: readonly number[];
  /** For a rule that implements only some of the optimizer's updates: whether it implements the next one. */
  readonly applies?: () => boolean;
}

/** What an optimizer declares to the execution plan. */
export interface OptimizerTraits {
  /** Floats for each weight: the weight itself, then the optimizer's state. */
  readonly stride: number;
  /** The same update in the SIMD kernel. Without one, only `LinearKernel`'s sums run in SIMD. */
  readonly rule?: KernelRule;
  /** Whether weights change only between passes, so that a batch can be scored at once. */
  readonly learnsByPass?: boolean;
  /** Whether an update changes the scores of every submodel, as lazy L1 and L2 do. */
  readonly couplesSubmodels?: boolean;
  /** Set if a setting rules out the kernel. The text becomes `Execution.reason`. */
  readonly needsPlainPath?: string;
  /** For an optimizer that crosses features itself: an expansion without those interactions. */
  readonly expansion?: Expansion;
  /** For an optimizer with SIMD loops of its own: why it cannot use them, if it cannot. */
  readonly whyOwnLoopsArePlain?: () => string | undefined;
}

/** Sums over a query's features, on the fastest available path. `field` is an offset in the stride; 0 is the weight. */
export interface LinearKernel {
  /** The query's base plus the sum of each value times that field. Sets the query's `featureCount`. */
  dot(query: Query, field: number): number;
  /** Adds each value, or else its square, times `size`, to that field. */
  accumulate(query: Query, field: number, size: number, ofSquares: boolean): void;
}

interface Adviser {
  advise(kind: string, message: string): void;
}

const TOO_LARGE = "feature values or the learning rate are too large for 32-bit floats";

export function adviseOfSkippedUpdate(stack: Adviser): void {
  stack.advise("overflow", `an update is not a number and is skipped; ${TOO_LARGE}`);
}

export function adviseOfNanPrediction(stack: Adviser): void {
  stack.advise("overflow", `a prediction is not a number and is taken as 0; ${TOO_LARGE}`);
}
