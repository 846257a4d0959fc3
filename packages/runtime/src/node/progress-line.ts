const ERASE_LINE = "\u001b[K";
const BAR_WIDTH = 24;
const REDRAW_MS = 100;
/** An earlier estimate of the time left would mostly reflect start-up. */
const ESTIMATE_AFTER_MS = 1000;

/**
 * A line on standard error that shows a task's status and, if the fraction done is known, a bar and the time left.
 * It draws nothing unless standard error is a terminal. The cursor stays at the start of the line.
 */
export class ProgressLine {
  #text = "";
  #drawnAt = -Infinity;
  /** The first report of the task in progress. */
  #start: { readonly time: number; readonly fraction: number } | undefined;

  /** `fraction` is from 0 to 1. Reports that come faster than they can be read are not drawn. */
  update(status: string, fraction: number | undefined): void {
    const time = Date.now();
    if (!this.#start || (fraction ?? 0) < this.#start.fraction) this.#start = { time, fraction: fraction ?? 0 };
    if (!process.stderr.isTTY || time - this.#drawnAt < REDRAW_MS) return;
    const elapsed = time - this.#start.time;
    if (fraction === undefined) this.#text = `${status}, ${formatDuration(elapsed)}`;
    else {
      const gained = fraction - this.#start.fraction;
      const canEstimate = elapsed >= ESTIMATE_AFTER_MS && gained > 0;
      const left = canEstimate ? `, ${formatDuration((elapsed * (1 - fraction)) / gained)} left` : "";
      const bar = "\u2588".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "\u2591");
      this.#text = `${bar} ${Math.floor(100 * fraction)}%  ${status}${left}`;
    }
    this.#drawnAt = time;
    this.#draw();
  }

  /** Runs `write`, which prints whole lines, and keeps the progress line below them. */
  printAbove(write: () => void): void {
    if (this.#text) process.stderr.write(ERASE_LINE);
    write();
    if (this.#text) this.#draw();
  }

  /** Erases the line. The next report starts a new task. */
  end(): void {
    if (this.#text) process.stderr.write(ERASE_LINE);
    this.#text = "";
    this.#start = undefined;
    this.#drawnAt = -Infinity;
  }

  #draw(): void {
    // A line that wraps could not be erased.
    process.stderr.write(`${ERASE_LINE}${this.#text.slice(0, (process.stderr.columns || 80) - 1)}\r`);
  }
}

function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${seconds}s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes}m ${seconds % 60}s` : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}
