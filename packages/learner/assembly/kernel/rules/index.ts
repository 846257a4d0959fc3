// The update rules, behind the few functions that every kind of call uses. A new rule is a file and a case in each.
import { slope } from "../losses";
import { dot, largest } from "../table";
import * as bfgs from "./bfgs";
import * as ftrl from "./ftrl";
import * as gd from "./gd";
import * as gdLanes from "./gd-lanes";

// In the order of `KERNEL_RULES` in src/stack/optimizer.ts.
const GD = 0;
const FTRL = 1;
const COIN = 2;
const PISTOL = 3;
const BFGS = 4;
/** The square of a larger gradient could overflow. */
const MAX_GRADIENT: f32 = 1e18;

let rule = -1;

/** The rule's parameters are in `PARAMETERS`. */
export function configureRule(chosen: i32): void {
  rule = chosen;
  if (rule === GD) gd.configure();
  else if (rule !== BFGS) ftrl.configure();
}

export function score(base: f32): f32 {
  return rule === GD ? inline.always(gd.score(base)) : dot(base, 0);
}

/** Whether an update can start from a prediction that was made earlier. Otherwise it makes its own. */
export function takesPrediction(): bool {
  return rule === GD;
}

/** Whether an update starts from another score than the one that `score` gives. */
export function hasOwnScore(): bool {
  return rule === COIN || rule === PISTOL;
}

export function ownScore(importance: f32): f32 {
  return rule === COIN ? ftrl.coinScore(importance) : ftrl.pistolScore();
}

/** False if it has left the update to the reference, and changed nothing. */
export function update(offset: i32, prediction: f32, label: f32, importance: f32): bool {
  if (rule === GD) {
    inline.always(gd.update(offset, prediction, label, importance));
    return true;
  }
  if (rule === BFGS) {
    bfgs.addGradient(prediction, label, importance);
    return true;
  }
  const gradient = slope(prediction, label) * importance;
  if (!(abs(gradient) * largest < MAX_GRADIENT)) return false;
  if (rule === FTRL) ftrl.proximalUpdate(gradient);
  else if (rule === COIN) ftrl.coinUpdate(gradient);
  else ftrl.pistolUpdate(gradient);
  return true;
}

/** After `update`: about what the prediction would now be. */
export function updatedPrediction(prediction: f32): f32 {
  return rule === GD ? gd.updated : prediction;
}

/** Whether `updateLanes` serves the selected example. Otherwise its submodels are updated in turn. */
export function canUpdateLanes(): bool {
  return rule === GD && gdLanes.canUpdateLanes();
}

export function updateLanes(lanes: i32, offset: i32): void {
  gdLanes.updateLanes(lanes, offset);
}
