/**
 * A loss and its update. Arithmetic is rounded to 32 bits where VW's is. The invariant steps are the closed forms of
 * Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011.
 */
export interface Loss {
  value(prediction: number, label: number): number;
  /** The first derivative in the prediction. */
  slope(prediction: number, label: number): number;
  /** The second derivative. */
  curvature(prediction: number, label: number): number;
  /**
   * The importance-invariant step: the limit of many small gradient steps of total length `rate`, where
   * a unit step moves the prediction by `sensitivity`.
   */
  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number;
  /** One gradient step. */
  plainStep(prediction: number, label: number, rate: number): number;
  /** Why a label does not suit this loss, if it does not. */
  labelProblem?(label: number): string | undefined;
}

/** Below this product of rate and sensitivity the closed forms lose their digits, and equal a plain step anyway. */
export const TINY_STEP = 1e-6;
