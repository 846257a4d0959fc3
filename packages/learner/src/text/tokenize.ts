// Splits text into words, with no dictionary. Stored models depend on the result, so it must not change with the
// runtime's version of Unicode: characters are classed by the fixed ranges below, and never by \p{...}, \s or
// Intl.Segmenter. Normalization and lower case are applied only to characters that Unicode 5.2 had, for which Unicode's
// stability policies fix them.

enum Kind {
  /** Part of a word. This is every character that no range lists. */
  Letter,
  Separator,
  /** Skipped without ending a word: joiners, soft hyphens, variation selectors and the like. */
  Ignored,
  /** A token by itself: emoji and currency signs. */
  Symbol,
  /** Han and kana, which are written without spaces. A word is one or two characters long. */
  Ideograph,
  /** Thai, Lao, Myanmar and Khmer, which are written without spaces too, in letters. */
  UnspacedLetter,
}

/** Hexadecimal code points and ranges. A later row overrides an earlier one. */
const RANGES: readonly [Kind, string][] = [
  [Kind.Ideograph, "3005-3007 3041-30ff 3400-4dbf 4e00-9fff f900-faff 20000-3ffff"],
  [Kind.UnspacedLetter, "e01-eff 1000-109f 1780-17ff"],
  [
    Kind.Separator,
    "0-2f 3a-40 5b-60 7b-a9 ab-b4 b6-b9 bb-bf d7 f7 37e 387 55a-55f 589-58a 5be 5c0 5c3 60c 61b 61f 66a-66d 6d4 " +
      "964-965 e4f e5a-e5b f04-f14 104a-104b 1360-1368 1680 17d4-17da 1800-180a 2000-206f 2190-25ff 2e00-2e7f " +
      "3000-3004 3008-3020 30a0 30fb d800-dfff fe10-fe1f fe30-fe6f fffc-ffff",
  ],
  [Kind.Symbol, "24 a2-a5 e3f 20a0-20cf 2600-27bf 2b00-2bff 1f000-1faff"],
  [Kind.Ignored, "ad 61c 640 200c-200f 202a-202e 2060-206f fe00-fe0f feff 1f3fb-1f3ff e0000-e01ef"],
];

/** Latin, Greek, Cyrillic and Armenian letters. */
const CASED = "41-5a 61-7a c0-2af 386 388-38a 38c 38e-3a1 3a3-523 531-556 561-586 1e00-1eff";
/** Latin, Greek and Cyrillic with their accents, Hangul jamo, kana, Latin ligatures, and full- and half-width forms. */
const NORMALIZED =
  "41-5a 61-7a c0-24f 300-36f 391-3a1 3a3-45f 1100-11ff 1e00-1eff 3041-3096 3099-309a 30a1-30fa fb00-fb06 ff01-ff9f";
const NOT_ASCII = /[\u0080-\uffff]/;
const ASCII_WORD = /[a-z0-9]+|\$/g;

const rangesIn = (list: string): [first: number, last: number][] =>
  list.split(" ").map((range) => {
    const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    return [first, last];
  });

interface Tables {
  /** By code point. */
  readonly kinds: Uint8Array;
  readonly lowerCase: ReadonlyMap<number, string>;
  /** Matches each stretch of `NORMALIZED`. */
  readonly normalized: RegExp;
}

/** Built at the first text that is not ASCII. */
let tables: Tables | undefined;

function buildTables(): Tables {
  const kinds = new Uint8Array(0x110000);
  for (const [kind, list] of RANGES) for (const [first, last] of rangesIn(list)) kinds.fill(kind, first, last + 1);
  const cased = rangesIn(CASED);
  const isCased = (point: number): boolean => cased.some(([first, last]) => point >= first && point <= last);
  // Final sigma is a sigma.
  const lowerCase = new Map([[0x3c2, "\u03c3"]]);
  for (const [first, last] of cased) {
    for (let point = first; point <= last; point++) {
      // The dotted capital I lowers to an i and a combining dot, which is dropped.
      const lower = String.fromCharCode(point).toLowerCase()[0];
      if (lower.charCodeAt(0) !== point && isCased(lower.charCodeAt(0))) lowerCase.set(point, lower);
    }
  }
  const spans = rangesIn(NORMALIZED).map(([first, last]) => String.fromCharCode(first, 0x2d, last));
  return { kinds, lowerCase, normalized: new RegExp(`[${spans.join("")}]+`, "g") };
}

/**
 * The words of a text, in lower case and in order. A script without spaces gives character n-grams in their place: of 1
 * and 2 characters for Chinese and Japanese, and of 2 and 3 for Thai, Lao, Burmese and Khmer.
 */
export function tokenize(text: string): string[] {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  tables ??= buildTables();
  const { kinds, lowerCase, normalized } = tables;
  const tokens: string[] = [];
  const run: string[] = [];
  let runKind = Kind.Separator;
  for (const character of text.replace(normalized, (part) => part.normalize("NFKC"))) {
    const point = character.codePointAt(0) as number;
    const kind: Kind = kinds[point];
    if (kind === Kind.Ignored) continue;
    if (kind !== runKind) flushRun(run, runKind, tokens);
    runKind = kind;
    if (kind !== Kind.Separator) run.push(lowerCase.get(point) ?? character);
  }
  flushRun(run, runKind, tokens);
  return tokens;
}

function flushRun(run: string[], kind: Kind, tokens: string[]): void {
  if (kind === Kind.Letter || (kind === Kind.UnspacedLetter && run.length === 1)) tokens.push(run.join(""));
  else {
    for (let at = 0; at < run.length; at++) {
      if (kind !== Kind.UnspacedLetter) tokens.push(run[at]);
      if (kind !== Kind.Symbol && at + 1 < run.length) tokens.push(run[at] + run[at + 1]);
      if (kind === Kind.UnspacedLetter && at + 2 < run.length) tokens.push(run[at] + run[at + 1] + run[at + 2]);
    }
  }
  run.length = 0;
}

const UNSPACED_SENTENCE = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]{12}|[\u3001\u3041-\u30ff\u3400-\u9fff\uff0c]{6}/;
/** A word that starts with a letter, after white space. */
const LATER_WORD = /[ \t\n][A-Za-z\u00c0-\uffff]/g;

/** Whether a string has a sentence in a script that is written without spaces. */
export const hasUnspacedText = (text: string): boolean => UNSPACED_SENTENCE.test(text);

/** Whether a string is more like a sentence than like a category: three words or more, in any script. */
export function looksLikeText(text: string): boolean {
  const start = text.slice(0, 200);
  return (start.match(LATER_WORD)?.length ?? 0) >= 2 || hasUnspacedText(start);
}
