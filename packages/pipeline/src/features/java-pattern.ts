import { OptionError, quoted } from "@leveret/runtime/internal";

const SPACE = " \\t-\\r";
const NOT_SPACE = "\\0-\\x08\\x0e-\\x1f!-\\u{10ffff}";
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  Lower: "a-z",
  Upper: "A-Z",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  Punct: "!-\\/:-@\\[-`\\{-~",
  Space: SPACE,
  Blank: " \\t",
  ASCII: "\\0-\\x7f",
};
/** What `(?U)` makes of the same classes. */
const UNICODE_CLASSES: Readonly<Record<string, string>> = {
  Lower: "\\p{Lowercase}",
  Upper: "\\p{Uppercase}",
  Alpha: "\\p{Alphabetic}",
  Digit: "\\p{Nd}",
  Alnum: "\\p{Alphabetic}\\p{Nd}",
  Punct: "\\p{P}",
  Space: "\\p{White_Space}",
  Blank: "\\p{Zs}\\t",
  ASCII: POSIX_CLASSES.ASCII,
};
const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";
const UNICODE_ESCAPES: Readonly<Record<string, string>> = { w: UNICODE_WORD, d: "\\p{Nd}", s: "\\p{White_Space}" };
/** Java's `\p{IsName}`, by the name in lower case, where JavaScript spells it otherwise. */
const PROPERTIES: Readonly<Record<string, string>> = {
  alphabetic: "Alphabetic",
  letter: "L",
  digit: "Nd",
  lowercase: "Lowercase",
  uppercase: "Uppercase",
  titlecase: "Lt",
  punctuation: "P",
  control: "Cc",
  whitespace: "White_Space",
  white_space: "White_Space",
  ideographic: "Ideographic",
  assigned: "Assigned",
};
const PIECES = /\\p\{\w+\}|\\u\{\w+\}|\\P\{\w+\}|\\.|\(\?<\w+>|\(\??|\{\d+,?\d*\}|&&|./gsu;

/**
 * Compiles a pattern with the meaning that Java, and so Spark, gives it: `\s` and the POSIX classes are ASCII, any
 * punctuation may be escaped, and flags come first as in `(?iU)`. Groups lose their capture, which `split` would keep.
 */
export function compileJavaPattern(pattern: string): RegExp {
  const [prefix, flags] = /^\(\?([imsuU]+)\)/.exec(pattern) ?? ["", ""];
  const isUnicode = flags.includes("U");
  let inClass = false;
  const source = pattern.slice(prefix.length).replace(PIECES, (piece) => {
    const members = membersOf(piece, isUnicode);
    if (members) return inClass ? members : `[${members}]`;
    const excluded = /^\\[WDSP]/.test(piece) && membersOf(`\\${piece[1].toLowerCase()}${piece.slice(2)}`, isUnicode);
    if (excluded && !inClass) return `[^${excluded}]`;
    if (excluded && /^\\p\{[\w=]+\}$/.test(excluded)) return `\\P${excluded.slice(2)}`;
    if (excluded) throw new OptionError(`the pattern ${quoted(pattern)} has ${piece} inside [], which is unsupported`);
    if (!inClass && (piece === "\\b" || piece === "\\B")) return boundary(piece === "\\b", isUnicode);
    if (/^\\[^a-zA-Z0-9]$/u.test(piece)) return `\\u{${piece.codePointAt(1)?.toString(16)}}`;
    if (inClass && (piece === "[" || piece === "&&")) {
      throw new OptionError(
        `the pattern ${quoted(pattern)} nests or intersects character classes, which is unsupported`,
      );
    }
    if (inClass) inClass = piece !== "]";
    else if (piece === "[") inClass = true;
    else if (piece === "]" || piece === "}") return `\\${piece}`;
    else if (piece === "(" || piece.startsWith("(?<")) return "(?:";
    return piece;
  });
  try {
    return new RegExp(source, `gu${flags.replace(/u/gi, "")}`);
  } catch (error) {
    throw new OptionError(
      `the pattern ${quoted(pattern)} is invalid or unsupported: ${(error as Error).message.split(": ").at(-1)}`,
    );
  }
}

/** What an escape such as `\s` or `\p{Alpha}` stands for inside [], where JavaScript would read it otherwise. */
function membersOf(piece: string, isUnicode: boolean): string | undefined {
  if (isUnicode && /^\\[wds]$/.test(piece)) return UNICODE_ESCAPES[piece[1]];
  if (!isUnicode && piece === "\\s") return SPACE;
  if (!isUnicode && piece === "\\S") return NOT_SPACE;
  const name = /^\\p\{(\w+)\}$/.exec(piece)?.[1] ?? "";
  if (Object.hasOwn(POSIX_CLASSES, name)) return (isUnicode ? UNICODE_CLASSES : POSIX_CLASSES)[name];
  if (!name.startsWith("Is")) return undefined;
  const [own, lower] = [name.slice(2), name.slice(2).toLowerCase()];
  if (Object.hasOwn(PROPERTIES, lower)) return `\\p{${PROPERTIES[lower]}}`;
  return own.length <= 2 ? `\\p{${own}}` : `\\p{Script=${lower.replace(/(?<=^|_)./g, (first) => first.toUpperCase())}}`;
}

/** In Java 17 a word is of letters and digits of any script, with their marks, even where `\w` is ASCII. */
function boundary(isWanted: boolean, isUnicode: boolean): string {
  const word = `[${isUnicode ? UNICODE_WORD : "\\p{L}\\p{Nd}\\p{Mn}_"}]`;
  const [afterWord, afterOther] = isWanted ? ["!", "="] : ["=", "!"];
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}
