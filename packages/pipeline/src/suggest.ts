import { quoted } from "@leveret/learner/internal";

/** The end of a message about an unknown name: the nearest known name, or else some of the known ones. */
export function suggest(name: string, known: readonly string[]): string {
  const plain = (text: string) => String(text).slice(0, 100).toLowerCase();
  const distances = known.map((other) => editDistance(plain(name), plain(other)));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  if (least <= plain(name).length / 3) return `did you mean ${quoted(known[distances.indexOf(least)])}?`;
  if (known.length === 0) return "there are none";
  return `there are ${known.slice(0, 20).map(quoted).join(", ")}${known.length > 20 ? " and more" : ""}`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    above = row;
  }
  return above[b.length];
}
