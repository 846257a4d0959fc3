// The code blocks of the README and the manual. docs/contributing.md says what each kind of block promises.
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";

export const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export interface Block {
  /** What follows the opening fence, such as `sh run`. */
  readonly kind: string;
  readonly code: string;
  /** The page and the line, in a form that can name a file. */
  readonly name: string;
  /** The `text output` block that comes next, if there is one. */
  readonly output: string | undefined;
}

export function blocksOf(page: string): Block[] {
  const text = readFileSync(page, "utf8");
  const fences = [...text.matchAll(/^```(.*?)\n(.*?)^```$/gms)];
  return fences.map(({ 1: kind, 2: code, index }, at) => ({
    kind,
    code,
    name: `${page.replace(/\W/g, "-")}-${text.slice(0, index).split("\n").length}`,
    output: fences[at + 1]?.[1] === "text output" ? fences[at + 1][2] : undefined,
  }));
}

/** The commands of a `console` block, each with the output that is shown for it. */
export function commandsOf({ code }: Block): { command: string; output: string }[] {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => ({ command: part.slice(0, part.indexOf("\n")), output: part.slice(part.indexOf("\n") + 1) }));
}

/** `...` in what a page shows stands for any text within a line or, on a line of its own, for any lines. */
export function expectShown(actual: string, shown: string): void {
  const trimmed = (text: string): string => `${text.replace(/ +$/gm, "").trimEnd()}\n`;
  const pattern = trimmed(shown)
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/^(\\\.){3}\n/gm, "(?:.*\n)*?")
    .replace(/(\\\.){3}/g, ".*");
  if (!new RegExp(`^${pattern}$`).test(trimmed(actual))) expect(trimmed(actual)).toBe(trimmed(shown));
}
