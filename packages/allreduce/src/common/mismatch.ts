// Members describe their settings and their calls as text, and must all give the same text.
import type { Failure } from "./allreduce-error.js";

const MAX_SETTINGS_LENGTH = 2000;
const QUOTED_LENGTH = 200;

/** The space that the description of a call takes, on the wire and in shared memory. */
export const CALL_BYTES = 64;

export interface Description {
  readonly rank: number;
  readonly text: string;
}

/** Bounds settings of any length, by replacing a long tail with a digest. */
export async function condenseSettings(settings = ""): Promise<string> {
  if (typeof settings !== "string") throw new TypeError(`settings must be a string, got ${typeof settings}`);
  if (settings.length <= MAX_SETTINGS_LENGTH) return settings;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(settings)));
  const hex = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return `${settings.slice(0, MAX_SETTINGS_LENGTH)}… sha256 ${hex}`;
}

/** Reports the members that differ from the most common description, and quotes both descriptions. */
export function findMismatch(subject: "settings" | "calls", descriptions: readonly Description[]): Failure | undefined {
  const counts = new Map<string, number>();
  for (const { text } of descriptions) counts.set(text, (counts.get(text) ?? 0) + 1);
  if (counts.size <= 1) return undefined;
  const most = Math.max(...counts.values());
  const usual = descriptions.find(({ text }) => counts.get(text) === most) as Description;
  const differing = descriptions.filter(({ text }) => text !== usual.text);
  const message = `${subject} differ: ${quote(differing[0], usual)}, but ${quote(usual, differing[0])}`;
  return { code: "mismatch", ranks: differing.map(({ rank }) => rank), message };
}

/** Quotes a short description whole, and a long one around its first difference from `other`. */
function quote({ rank, text }: Description, other: Description): string {
  let firstDifference = 0;
  while (firstDifference < text.length && text[firstDifference] === other.text[firstDifference]) firstDifference++;
  const start = text.length > QUOTED_LENGTH ? Math.max(0, firstDifference - QUOTED_LENGTH / 2) : 0;
  const end = start + QUOTED_LENGTH;
  const excerpt = `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
  return `node ${rank} has ${JSON.stringify(excerpt)}`;
}
