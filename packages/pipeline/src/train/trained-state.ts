import type { Feature } from "./columns/feature.js";
import type { LabelSpec } from "./columns/labels.js";
import type { TrainSummary } from "./summary.js";
import type { Target } from "./validation/target.js";

export const STATE_VERSION = 1;

/** What a trained model saves. */
export interface TrainedState {
  readonly version: number;
  readonly features: readonly Feature[];
  readonly label: LabelSpec;
  readonly target: Target;
  readonly predictor: { readonly type: string };
  readonly summary: TrainSummary;
}
