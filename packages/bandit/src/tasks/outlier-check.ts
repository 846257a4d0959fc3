const MIN_RATIO = 1000;
/** With fewer values than this that are not 0, their usual size is not known. */
const MIN_VALUES = 10;

export interface OutlierState {
  /** The value of largest magnitude, and what to call its event. */
  largest: number;
  event: string;
  secondMagnitude: number;
  count: number;
}

/** Finds a cost or reward that is far larger than all others, whether it comes before or after them. */
export class OutlierCheck {
  readonly state: OutlierState;

  constructor(state: OutlierState = { largest: 0, event: "", secondMagnitude: 0, count: 0 }) {
    this.state = state;
  }

  /** Returns whether this value shows `state.largest` to be an outlier. `name` is called only for the largest so far. */
  add(value: number, name: () => string): boolean {
    if (value === 0) return false;
    const { state } = this;
    const isLargest = Math.abs(value) > Math.abs(state.largest);
    state.secondMagnitude = Math.max(state.secondMagnitude, Math.abs(isLargest ? state.largest : value));
    if (isLargest) [state.largest, state.event] = [value, name()];
    const isNew = ++state.count === MIN_VALUES || (isLargest && state.count > MIN_VALUES);
    return isNew && Math.abs(state.largest) >= MIN_RATIO * state.secondMagnitude;
  }

  warning(what: "cost" | "reward"): string {
    const { largest, event, secondMagnitude } = this.state;
    const [value, others] = [largest, secondMagnitude].map((number) => Number(number.toPrecision(6)));
    return (
      `the ${what} ${value} of ${event} is far larger than all others, which are within ±${others}; ` +
      `one such ${what} can undo what the bandit has learnt, so clip the ${what}s or take their logarithm`
    );
  }
}
