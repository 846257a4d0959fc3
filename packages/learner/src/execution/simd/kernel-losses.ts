import { ExpectileLoss } from "../../losses/expectile.js";
import { HingeLoss } from "../../losses/hinge.js";
import { LogisticLoss } from "../../losses/logistic.js";
import type { Loss } from "../../losses/loss.js";
import { PoissonLoss } from "../../losses/poisson.js";
import { QuantileLoss } from "../../losses/quantile.js";
import { ClassicLoss, SquaredLoss } from "../../losses/squared.js";

/** In the order in which assembly/kernel/losses.ts numbers them. */
const LOSSES: readonly unknown[] = [
  SquaredLoss,
  LogisticLoss,
  QuantileLoss,
  HingeLoss,
  ClassicLoss,
  ExpectileLoss,
  PoissonLoss,
];

/** -1 for a loss that the kernel lacks. */
export const kernelLossOf = (loss: Loss): number => LOSSES.indexOf(loss.constructor);

export function firstParameterOf(loss: Loss): number {
  if (loss instanceof LogisticLoss) return loss.negative;
  if (loss instanceof QuantileLoss) return loss.tau;
  return loss instanceof ExpectileLoss ? loss.q : 0;
}

export const secondParameterOf = (loss: Loss): number => (loss instanceof LogisticLoss ? loss.positive : 0);
