// Answers one query about the selected example, under any update rule. The optimizers' `predict`, `learn` and `update`
// are the reference, under src/reductions/scalar/scorer.ts if the query is `scored`.
import {
  BASES,
  CONTRACTION,
  GRAVITY,
  IMPORTANCES,
  LABELS,
  LEARN,
  LOSSES,
  MODES,
  PREDICTIONS,
  RAWS,
  SHOWN,
  SKIP,
  UPDATE,
} from "./layout";
import { clamp, lossValue, observe } from "./losses";
import * as rules from "./rules/index";

// As in src/weights/linear-model.ts.
const MIN_CONTRACTION = 1e-9;
const MAX_GRAVITY = 1e3;

/** Whether the reference must first apply L1 and L2 to every weight. */
export function needsRegularizing(): bool {
  return load<f64>(CONTRACTION) < MIN_CONTRACTION || load<f64>(GRAVITY) > MAX_GRAVITY;
}

/** Whether the scorer would learn from this query, and measure its loss. */
export function isWeighed(query: i32): bool {
  return load<f32>(query, IMPORTANCES) > 0 && !Number.isNaN(load<f32>(query, LABELS));
}

/**
 * With `predictsApart`, a prediction is also made before the label is seen, as a task does for such an optimizer. False if
 * the query is left to the reference.
 */
export function runQuery(query: i32, offset: i32, scored: bool, predictsApart: bool): bool {
  const mode = load<i32>(query, MODES);
  if (mode === SKIP) return true;
  if (needsRegularizing()) return false;
  const label = load<f32>(query, LABELS);
  const importance = load<f32>(query, IMPORTANCES);
  const learns = mode === UPDATE || (mode === LEARN && (!scored || isWeighed(query)));
  const observes = scored && (mode === UPDATE || mode === LEARN);
  let prediction = load<f32>(query, PREDICTIONS);
  if (mode === UPDATE && rules.takesPrediction()) {
    if (observes) observe(label);
  } else {
    const usesOwnScore = learns && rules.hasOwnScore();
    const shown: f32 = usesOwnScore && !predictsApart ? 0 : inline.always(rules.score(load<f32>(query, BASES)));
    const raw = usesOwnScore ? rules.ownScore(importance) : shown;
    if (Number.isNaN(shown) || Number.isNaN(raw)) return false;
    if (predictsApart) store<f32>(query, clamp(shown), SHOWN);
    if (observes) observe(label);
    prediction = inline.always(clamp(raw));
    store<f32>(query, prediction, PREDICTIONS);
    store<f32>(query, raw, RAWS);
  }
  return !learns || inline.always(rules.update(offset, prediction, label, importance));
}

/** Apart from the updates, since no loss here waits for another. */
export function measureLosses(queries: i32): void {
  for (let query = 0; query < queries; query += 4) {
    const loss: f32 = isWeighed(query)
      ? inline.always(lossValue(load<f32>(query, PREDICTIONS), load<f32>(query, LABELS))) *
        load<f32>(query, IMPORTANCES)
      : 0;
    store<f32>(query, loss, LOSSES);
  }
}
