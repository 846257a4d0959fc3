import { quoted } from "./errors.js";
import { nearest } from "./nearest.js";

/** The end of a message about an unknown name: the nearest known name, or else some of the known ones. */
export function suggest(name: string, known: readonly string[]): string {
  const guess = nearest(String(name), known);
  if (guess !== undefined) return `did you mean ${quoted(guess)}?`;
  if (known.length === 0) return "there are none";
  return `there are ${known.slice(0, 20).map(quoted).join(", ")}${known.length > 20 ? " and more" : ""}`;
}
