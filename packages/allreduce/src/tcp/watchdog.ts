import { AllreduceError, type Failure } from "../common/allreduce-error.js";

/** Bounds one piece of work at a time: it fails when progress stops, or as soon as the watchdog is tripped. */
export class Watchdog {
  #timer: NodeJS.Timeout | undefined;
  #reject: ((error: Error) => void) | undefined;
  #tripped: AllreduceError | undefined;

  constructor(private readonly timeoutMs: number) {}

  async guard<T>(work: () => Promise<T>, onTimeout: () => Failure): Promise<T> {
    if (this.#tripped) throw this.#tripped;
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#reject = reject;
        this.#timer = setTimeout(() => reject(new AllreduceError(onTimeout())), this.timeoutMs);
        work().then(resolve, reject);
      });
    } finally {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }

  noteProgress(): void {
    this.#timer?.refresh();
  }

  /** Fails the present work, and all later work. */
  trip(failure: Failure): void {
    this.#tripped ??= new AllreduceError(failure);
    this.#reject?.(this.#tripped);
  }
}
