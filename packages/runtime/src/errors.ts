/** The base of every error that Leveret raises on purpose. Its message names the place and the cause. */
export class LeveretError extends Error {
  override name = "LeveretError";
}

/** An option or flag is unknown, out of range, or at odds with another. */
export class OptionError extends LeveretError {
  override name = "OptionError";
}

/** An example or a data file cannot be read as meant. */
export class DataError extends LeveretError {
  override name = "DataError";
  /** The line or row at fault, counted from 1, where there is one. */
  readonly line: number | undefined;

  /** `place` has the file and line, if known, with which the message then starts. */
  constructor(message: string, place: { source?: string; line?: number } = {}) {
    super(located(message, place.source, place.line));
    this.line = place.line;
  }
}

/** A stored model is damaged, or of a kind that this release cannot open. */
export class ModelError extends LeveretError {
  override name = "ModelError";
}

export function located(message: string, source: string | undefined, line: number | undefined): string {
  const place = [source, line && `line ${line}`].filter(Boolean).join(", ");
  return place ? `${place}: ${message}` : message;
}

/** Users' text as it appears in a message: quoted, short, and with control characters spelt out. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** A value of any type as it appears in a message. */
export function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : `an object (${Object.prototype.toString.call(value).slice(8, -1)})`;
}
