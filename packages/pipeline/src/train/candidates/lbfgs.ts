// L-BFGS with a backtracking line search, for smooth convex functions. Nocedal and Wright, algorithm 7.5.

/** Returns the value at `point`, and writes the gradient. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface Stopping {
  readonly maxIterations: number;
  /** It stops once a step lowers the value by less than this share of it. */
  readonly tolerance: number;
}

const MEMORY = 8;
const MAX_HALVINGS = 20;
const SUFFICIENT_DECREASE = 1e-4;

/** Moves `point` to the minimum. `scales` estimates the inverse of the Hessian's diagonal. */
export function minimize(objective: Objective, point: Float64Array, scales: Float64Array, stopping: Stopping): void {
  const { length } = point;
  const vector = (): Float64Array => new Float64Array(length);
  const history: { step: Float64Array; change: Float64Array; curvature: number; alpha: number }[] = [];
  const [direction, next] = [vector(), vector()];
  let [gradient, nextGradient] = [vector(), vector()];
  let value = objective(point, gradient);
  let gamma = 1;
  for (let iteration = 0; iteration < stopping.maxIterations; iteration++) {
    direction.set(gradient);
    for (let at = history.length - 1; at >= 0; at--) {
      const pair = history[at];
      pair.alpha = dot(pair.step, direction) / pair.curvature;
      addTo(direction, -pair.alpha, pair.change);
    }
    for (let i = 0; i < length; i++) direction[i] *= gamma * scales[i];
    for (const pair of history) addTo(direction, pair.alpha - dot(pair.change, direction) / pair.curvature, pair.step);

    const slope = dot(gradient, direction);
    let [size, nextValue] = [2, Infinity];
    for (let halvings = 0; !(nextValue <= value - SUFFICIENT_DECREASE * size * slope); halvings++) {
      if (halvings === MAX_HALVINGS || !(slope > 0)) return;
      size *= halvings === 0 ? 0.5 : 0.25;
      next.set(point);
      addTo(next, -size, direction);
      nextValue = objective(next, nextGradient);
    }

    const pair = (history.length === MEMORY && history.shift()) || {
      step: vector(),
      change: vector(),
      curvature: 0,
      alpha: 0,
    };
    let scaledChange = 0;
    for (let i = 0; i < length; i++) {
      pair.step[i] = next[i] - point[i];
      pair.change[i] = nextGradient[i] - gradient[i];
      scaledChange += scales[i] * pair.change[i] * pair.change[i];
    }
    pair.curvature = dot(pair.step, pair.change);
    point.set(next);
    if (!(pair.curvature > 0) || (iteration > 1 && value - nextValue <= stopping.tolerance * Math.abs(value))) return;
    history.push(pair);
    gamma = pair.curvature / scaledChange;
    [value, gradient, nextGradient] = [nextValue, nextGradient, gradient];
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addTo(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}
