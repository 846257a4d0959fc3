const DEFAULT_TIMEOUT_MS = 600_000;
/** Timers fire at once when given more. */
export const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be an integer from ${min} to ${max}, got ${value}`);
}

export function checkTimeout(timeoutMs = DEFAULT_TIMEOUT_MS): number {
  if (timeoutMs > 0 && timeoutMs <= MAX_TIMEOUT_MS) return Math.ceil(timeoutMs);
  throw new RangeError(`timeoutMs must be above 0 and at most ${MAX_TIMEOUT_MS}, got ${timeoutMs}`);
}
