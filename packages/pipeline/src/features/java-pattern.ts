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
const PIECES = /\\p\{\w+\}|\\u\{\w+\}|\\P\{\w+\}|\\.|\(\?<\w+>|\(\??|\{\d+,?\d*\}|&&|./gsu;

/**
 * Compiles a pattern with the meaning that Java, and so Spark, gives it: `\s` and the POSIX classes are ASCII, any
 * punctuation may be escaped, and flags come first as in `(?i)`. Groups lose their capture, which `split` would keep.
 */
export function compileJavaPattern(pattern: string): RegExp {
  const [prefix, flags] = /^\(\?([ims]+)\)/.exec(pattern) ?? ["", ""];
  let inClass = false;
  const source = pattern.slice(prefix.length).replace(PIECES, (piece) => {
    const name = /^\\p\{(\w+)\}$/.exec(piece)?.[1] ?? "";
    const members =
      piece === "\\s" ? SPACE : piece === "\\S" ? NOT_SPACE : Object.hasOwn(POSIX_CLASSES, name) && POSIX_CLASSES[name];
    if (members) return inClass ? members : `[${members}]`;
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
    return new RegExp(source, `gu${flags}`);
  } catch (error) {
    throw new OptionError(
      `the pattern ${quoted(pattern)} is invalid or unsupported: ${(error as Error).message.split(": ").at(-1)}`,
    );
  }
}
