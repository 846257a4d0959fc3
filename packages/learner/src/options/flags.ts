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

/** Reads VW's flag syntax. A word that follows no flag goes to `positional`, where there is one. */
export function parseFlags(table: OptionTable, words: readonly string[], positional?: Option): Settings {
  const settings = new Settings();
  for (let at = 0; at < words.length; ) {
    const word = words[at++];
    if (!looksLikeFlag(word)) {
      if (!positional) throw new OptionError(`${quoted(word)} follows no flag that takes a value`);
      settings.add(positional, word);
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
    settings.add(option, attached ?? words[at++], flag);
    while (option.arity === "many" && at < words.length && !looksLikeFlag(words[at])) {
      settings.add(option, words[at++], flag);
    }
  }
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
