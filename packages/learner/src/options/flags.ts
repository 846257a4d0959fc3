import { described, OptionError, quoted } from "@leveret/runtime/internal";
import type { Option } from "./option.js";
import type { OptionTable } from "./option-table.js";
import { Settings } from "./settings.js";

/** Splits a command line at white space outside quotes. Backslashes stay, for escapes such as `\x20`. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote = "";
  for (const character of line) {
    if (character === quote) quote = "";
    else if (quote === "" && (character === '"' || character === "'")) [quote, word] = [character, word ?? ""];
    else if (quote !== "" || character.trim() !== "") word = (word ?? "") + character;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  if (quote) throw new OptionError(`a ${quote} is never closed in ${quoted(line)}`);
  return word === undefined ? words : [...words, word];
}

/** A word such as `-1` or `-.5:2` is a value. */
const looksLikeFlag = (word: string): boolean => /^(--.|-[A-Za-z])/.test(word);

/** Whether VW lets a value on the command line replace a model's, and so takes the first of two. */
const takesFirstValue = ({ flag, arity, saved, overridable }: Option): boolean =>
  arity === "one" && (saved === "resume" || overridable === true || /^l[12]_state$/.test(flag));

/**
 * Reads VW's flag syntax. A word that follows no flag goes to `positional`, where there is one. With `warn`, two values
 * of one option are resolved as in VW; where VW refuses them, or without `warn`, they are an error.
 */
export function parseFlags(
  table: OptionTable,
  words: readonly string[],
  positional?: Option,
  warn?: (message: string) => void,
): Settings {
  const settings = new Settings();
  const positionals: string[] = [];
  for (let at = 0; at < words.length; ) {
    const word = words[at++];
    if (!looksLikeFlag(word)) {
      if (!positional) throw new OptionError(`${quoted(word)} follows no flag that takes a value`);
      positionals.push(word);
      continue;
    }
    const [flag, attached] = splitFlagAndValue(word);
    const option = table.flagged(flag);
    if (option.arity === "none") {
      if (attached !== undefined) throw new OptionError(`${flag} takes no value, got ${quoted(word)}`);
      settings.add(option);
      continue;
    }
    if (attached === undefined && (at === words.length || words[at].startsWith("--"))) {
      throw new OptionError(`${flag} needs a value: ${option.expects}`);
    }
    const value = attached ?? words[at++];
    if (warn && settings.has(option) && takesFirstValue(option) && option.parse(value) !== undefined) {
      if (option.parse(value) !== settings.get(option))
        warn(`${flag} is given twice; as in VW the first value counts, and ${quoted(value)} is ignored`);
    } else settings.add(option, value, flag);
    while (option.arity === "many" && at < words.length && !looksLikeFlag(words[at])) {
      settings.add(option, words[at++], flag);
    }
  }
  if (!positional || positionals.length === 0) return settings;
  // VW takes the first word that follows no flag, even over the flag's own value.
  const [first] = positionals;
  const ignored = [settings.get(positional), ...positionals].filter((word) => word !== undefined && word !== first);
  if (warn && ignored.length > 0) {
    warn(
      `--${positional.flag} is given more than once; as in VW ${quoted(first)} counts, and ${quoted(String(ignored[0]))} is ignored`,
    );
    settings.delete(positional);
  }
  for (const word of warn ? [first] : positionals) settings.add(positional, word);
  return settings;
}

/** Splits `--oaa=3` and `-b22` into flag and value. */
function splitFlagAndValue(word: string): [flag: string, value?: string] {
  if (!word.startsWith("--")) return [word.slice(0, 2), word.length > 2 ? word.slice(2) : undefined];
  const equals = word.indexOf("=");
  return equals < 0 ? [word] : [word.slice(0, equals), word.slice(equals + 1)];
}

/** The words that give these options again. */
export function flagWords(entries: readonly [Option, readonly string[]][]): string[] {
  return entries.flatMap(([{ flag, arity }, words]) =>
    arity === "none"
      ? [`--${flag}`]
      : words.flatMap((word) => (word.startsWith("--") ? [`--${flag}=${word}`] : [`--${flag}`, word])),
  );
}

/** Settings from either form of the API: typed options, or VW flags as a line or as words. */
export function settingsFrom(table: OptionTable, options: object | string): Settings {
  if (typeof options === "string") return parseFlags(table, splitWords(options));
  if (Array.isArray(options)) return parseFlags(table, options.map(String));
  if (Object.prototype.toString.call(options) === "[object Object]") return Settings.fromObject(table, options);
  throw new OptionError(`options must be an object or a string of flags, got ${described(options)}`);
}
