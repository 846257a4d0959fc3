// Members describe their settings and their calls as text, and must all give the same text.
import type { Failure } from "./allreduce-error.js";

const MAX_SETTINGS_LENGTH = 2000;
const QUOTED_LENGTH = 200;

/** The room that the description of a call takes, on the wire and in shared memory. */
export const CALL_BYTES = 64;

export interface Claim {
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

/** Blames those who differ from the most common claim, and quotes both sides. */
export function findMismatch(subject: "settings" | "calls", claims: readonly Claim[]): Failure | undefined {
  const counts = new Map<string, number>();
  for (const { text } of claims) counts.set(text, (counts.get(text) ?? 0) + 1);
  if (counts.size <= 1) return undefined;
  const most = Math.max(...counts.values());
  const usual = claims.find(({ text }) => counts.get(text) === most) as Claim;
  const odd = claims.filter(({ text }) => text !== usual.text);
  const message = `${subject} differ: ${quote(odd[0], usual)}, but ${quote(usual, odd[0])}`;
  return { code: "mismatch", ranks: odd.map(({ rank }) => rank), message };
}

/** Quotes a short claim whole, and a long one around the place where it parts from `other`. */
function quote({ rank, text }: Claim, other: Claim): string {
  let parting = 0;
  while (parting < text.length && text[parting] === other.text[parting]) parting++;
  const start = text.length > QUOTED_LENGTH ? Math.max(0, parting - QUOTED_LENGTH / 2) : 0;
  const end = start + QUOTED_LENGTH;
  const excerpt = `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
  return `node ${rank} has ${JSON.stringify(excerpt)}`;
}
