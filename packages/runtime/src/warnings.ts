import { DataError, located } from "./errors.js";

/** Takes a problem with the current line. The message is built only if it is shown. */
export type Complain = (kind: string, message: () => string) => void;

/** Shows the first warning of each kind, and counts the rest. */
export class Warnings {
  /** Where the example at hand comes from; line 0 means none. */
  source: string | undefined = undefined;
  line = 0;
  /** Set while `line` counts from the start of a part of the source. */
  linesBefore: (() => number) | undefined = undefined;
  /** On for input that has been reported on already, as in a second pass. */
  muted = false;
  /** Whether a problem with a line is an error. */
  readonly strict: boolean;
  readonly #show: (message: string) => void;
  readonly #seen = new Map<string, { message: string; repeats: number }>();

  constructor(show: (message: string) => void, strict: boolean) {
    this.#show = show;
    this.strict = strict;
  }

  readonly complain: Complain = (kind, message) => {
    if (this.strict) throw this.error(message());
    this.count(kind, message, 1);
  };

  error(message: string): DataError {
    return new DataError(message, { source: this.source, line: this.#absoluteLine() });
  }

  #absoluteLine(): number | undefined {
    return this.line === 0 ? undefined : this.line + (this.linesBefore?.() ?? 0);
  }

  advise(kind: string, message: string): void {
    if (!this.#seen.has(kind)) this.count(kind, () => message, 1);
  }

  /** The same, about a line other than the one at hand; or about the input as a whole, if `line` is 0. */
  adviseAt(line: number, kind: string, message: string): void {
    const current = this.line;
    this.line = line;
    try {
      this.advise(kind, message);
    } finally {
      this.line = current;
    }
  }

  count(kind: string, message: () => string, times: number): void {
    if (this.muted) return;
    const seen = this.#seen.get(kind);
    if (seen) {
      seen.repeats += times;
      return;
    }
    const first = { message: located(message(), this.source, this.#absoluteLine()), repeats: times - 1 };
    this.#seen.set(kind, first);
    this.#show(first.message);
  }

  /** The largest count, since the last summary, among the kinds of warning that start with `prefix`. */
  largestCount(prefix: string): number {
    return Math.max(0, ...[...this.#seen].map(([kind, { repeats }]) => (kind.startsWith(prefix) ? repeats + 1 : 0)));
  }

  /** Reports how often each warning was repeated. */
  summarize(): void {
    for (const seen of this.#seen.values()) {
      if (seen.repeats > 0) this.#show(`${seen.repeats} more like this: ${seen.message}`);
      seen.repeats = 0;
    }
  }
}
