// What `leveret train` and `leveret predict` share: the flags of the data file, and messages in terms of flags.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { choice, integer, list, optionGroup, type Settings, text, toggle } from "@leveret/learner/internal";
import { LeveretError, OptionError } from "@leveret/runtime/internal";
import { type ColumnHints, printable, type Schema, spelledName, type TableStream } from "@leveret/table/internal";
import { openDataFile } from "@leveret/table/internal-node";
import { fileOptions } from "../../options/command-options.js";
import type { Terminal } from "../../terminal/terminal.js";

export const dataOptions = optionGroup("The file", {
  data: text({
    short: "d",
    placeholder: "FILE",
    help: "CSV, TSV or JSON lines, gzipped or not, Parquet or Arrow; - for standard input",
  }),
  separator: text({
    placeholder: "TEXT",
    pattern: /^[^"\r\n]+$/,
    help: "The text between cells, where the file does not show it",
  }),
  decimal: choice({ of: ["point", "comma"], help: "The decimal mark, where the file does not show it" }),
  missing: list({ placeholder: "TEXT", help: "A cell that stands for a missing value, such as -999" }),
  names: text({ placeholder: "A,B,...", help: "The columns' names, for a file without a header" }),
  skipLines: integer({ min: 0, help: "Lines to pass over at the start" }),
  noQuotes: toggle({ help: "Quotes are plain text, as in many TSV files" }),
  encoding: fileOptions.encoding,
});

/** The library's messages name its options. */
const FLAG_WORDS: readonly [RegExp, string][] = [
  [/^Train(?:ed)?(?:Classifier|Regressor)(?:Model)?: /, ""],
  [/set decimal to "\." or ","/, "give --decimal point or --decimal comma"],
  [/give the column the type "string" or "number"/, "name the column after --category, or give --decimal comma"],
  [/give the column the type "string"/, "name the column after --category"],
  [/give the column a type in types/, "name the column after --number or --category"],
  [/give the column the kind "ignored"/, "name the column after --ignore"],
  [/set names to tell them apart/, "rename one, or give --names, with --skip_lines 1 if there is a header"],
  [/set quote to false/, "give --no_quotes"],
  [/set skipLines/, "give --skip_lines"],
  [/set separator/, "give --separator"],
  [/set dayFirst/, "give --day_first"],
  [/name its encoding, such as latin1/, "name its encoding, as in --encoding latin1"],
  [
    /(?:is not a number with the decimal mark "."|expected a finite number|takes it for a number)$/,
    "$&; if it stands for a missing value, name it after --missing",
  ],
];

export const inFlagWords = (message: string): string =>
  printable(FLAG_WORDS.reduce((said, [words, flags]) => said.replace(words, flags), message));

/** Runs a command whose errors may come from the library. */
export async function withFlagWords<Result>(action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof LeveretError) error.message = inFlagWords(error.message);
    throw error;
  }
}

export function warnerOf(terminal: Terminal): (message: string) => void {
  return (message) => terminal.print("stderr", `[warning] ${inFlagWords(message)}\n`);
}

export function dataPathOf(settings: Settings): string {
  const path = settings.get(dataOptions.data);
  if (path === undefined) throw new OptionError("name the data file, straight after the subcommand");
  return path === "-" ? "/dev/stdin" : path;
}

export function openData(
  settings: Settings,
  hints: ColumnHints,
  maxBytes: number,
  onWarning: (message: string) => void,
): Promise<TableStream> {
  const names = settings
    .get(dataOptions.names)
    ?.split(",")
    .map((name) => name.trim());
  const decimal = settings.get(dataOptions.decimal);
  const csv = {
    header: !names,
    names,
    separator: settings.get(dataOptions.separator)?.replace(/^(?:\\t|tab)$/, "\t"),
    decimal: decimal && (decimal === "point" ? "." : ","),
    nullValues: settings.get(dataOptions.missing),
    skipLines: settings.get(dataOptions.skipLines),
    quote: settings.get(dataOptions.noQuotes) ? false : undefined,
    encoding: settings.get(dataOptions.encoding),
    formattedNumbers: true,
    onWarning,
  } as const;
  return openDataFile(dataPathOf(settings), { csv, hints, maxBytes });
}

/** The file's own columns. */
export const namesOf = (schema: Schema): string[] => schema.names.filter((name) => !name.startsWith(spelledName("")));

/** A flag's words as names. Commas separate names, except in a word that is one. */
export function namesIn(words: readonly string[], isName: (word: string) => boolean): string[] {
  return words.flatMap((word) => (isName(word) ? word : word.split(",").map((name) => name.trim())));
}

/** Refuses a command line on which an output would replace an input, or another output. */
export function refuseSameFiles(files: Readonly<Record<string, string | undefined>>): void {
  const seen = new Map<string, string>();
  for (const [role, path] of Object.entries(files)) {
    if (path === undefined) continue;
    let identity = resolve(path);
    try {
      const stats = statSync(path);
      if (!stats.isFile()) continue;
      identity = `${stats.dev}:${stats.ino}`;
    } catch {
      // It does not exist yet, or its reader will say what is wrong.
    }
    if (seen.has(identity))
      throw new OptionError(`${role} names ${path}, which is also ${seen.get(identity)}; choose another name`);
    seen.set(identity, role);
  }
}
