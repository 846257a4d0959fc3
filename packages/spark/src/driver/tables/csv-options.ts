import type { CsvOptions } from "@leveret/table/internal";
import { inLowerCase, type ReadOptions } from "./table-reader.js";

const flag = (value: string, make: (isOn: boolean) => CsvOptions): CsvOptions | undefined =>
  /^(?:true|false)$/i.test(value) ? make(/^t/i.test(value)) : undefined;

function separator(value: string): CsvOptions | undefined {
  const text = value.replaceAll("\\t", "\t");
  return /^[^"\\\r\n]+$/.test(text) ? { separator: text } : undefined;
}

/** Hadoop's lines reach Python only as UTF-8. */
const encoding = (name: string) => (/^utf-?8$/i.test(name) ? {} : undefined);
const trim = (value: string) => flag(value, (isOn) => (isOn ? {} : { trim: false }));

/** For each of Spark's options, Leveret's that do the same, or undefined if none does with that value. */
const EQUIVALENTS: Readonly<Record<string, (value: string) => CsvOptions | undefined>> = {
  sep: separator,
  delimiter: separator,
  encoding,
  charset: encoding,
  header: (value) => flag(value, (header) => ({ header })),
  quote: (value) =>
    value === "" || value === "\0" ? { quote: false } : /^[^\s\\]$/.test(value) ? { quote: value } : undefined,
  escape: (value) => (value === '"' || value === "\\" ? { escape: value } : undefined),
  nullvalue: (value) => ({ nullValues: [value] }),
  ignoreleadingwhitespace: trim,
  ignoretrailingwhitespace: trim,
  multiline: () => ({}),
  inferschema: () => ({}),
  mode: (value) => (/^failfast$/i.test(value) ? {} : undefined),
};

/** Spark's options as those of `readCsv`. Undefined if one needs Spark's own parser. */
export function ownCsvOptions(options: ReadOptions): CsvOptions | undefined {
  const each = Object.entries(inLowerCase(options)).map(([name, value]) =>
    Object.hasOwn(EQUIVALENTS, name) ? EQUIVALENTS[name](value) : undefined,
  );
  return each.includes(undefined) ? undefined : Object.assign({ header: true }, ...each);
}
