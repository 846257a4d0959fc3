const MIN_RATIO = 1000;
/** With fewer values than this that are not 0, their usual size is not known. */
const MIN_VALUES = 10;

export interface OutlierState<Event> {
  /** The value of largest magnitude, and the id or line of its event. */
  largest: number;
  event: Event;
  secondMagnitude: number;
  count: number;
}

/** Finds a cost or reward that is far larger than all others, whether it comes before or after them. */
export class OutlierCheck<Event> {
  readonly state: OutlierState<Event>;

  constructor(noEvent: Event, saved?: OutlierState<Event>) {
    this.state = saved ?? { largest: 0, event: noEvent, secondMagnitude: 0, count: 0 };
  }

  /** Returns whether this value shows `state.largest` to be an outlier. */
  add(value: number, event: Event): boolean {
    if (value === 0) return false;
    const { state } = this;
    const isLargest = Math.abs(value) > Math.abs(state.largest);
    state.secondMagnitude = Math.max(state.secondMagnitude, Math.abs(isLargest ? state.largest : value));
    if (isLargest) [state.largest, state.event] = [value, event];
    const isNew = ++state.count === MIN_VALUES || (isLargest && state.count > MIN_VALUES);
    return isNew && Math.abs(state.largest) >= MIN_RATIO * state.secondMagnitude;
  }

  warning(what: "cost" | "reward", where: string, isClipped = false): string {
    const { largest, secondMagnitude } = this.state;
    const [value, others] = [largest, secondMagnitude].map((number) => Number(number.toPrecision(6)));
    const advice = isClipped
      ? `the policy clips the first two such ${what}s, and believes a third; check that it is no mistake`
      : `one such ${what} can undo what the bandit has learnt, so clip the ${what}s or take their logarithm`;
    return `the ${what} ${value}${where} is far larger than all others, which are within ±${others}; ${advice}`;
  }
}
