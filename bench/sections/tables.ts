// Each table reader's time and memory, at ten times the rows and at ten times the columns.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableToArrow } from "leveret";
import { readCsv } from "leveret/node";
import { median } from "../measure.js";
import { python } from "../programs.js";
import { compiled, inBench, printedBy } from "../scripts.js";
import { type Run, type Section, table, times } from "../section.js";

type Cell = number | string;
type Shape = readonly [rows: number, columns: number];

const CATEGORIES = ["red", "green", "blue", "Oslo", "Rome", "yes", "no", "self-employed"];
const FORMATS = ["csv", "jsonl", "libsvm", "parquet", "arrow"];

const isCategory = (column: number): boolean => column % 5 >= 3;

const LINES: Record<string, (cells: readonly Cell[], names: readonly string[]) => string> = {
  csv: (cells) => cells.join(),
  jsonl: (cells, names) => `{${cells.map((cell, c) => `"${names[c]}":${JSON.stringify(cell)}`)}}`,
  libsvm: (cells) => `1 ${cells.map((cell, c) => `${c + 1}:${typeof cell === "string" ? 1 : cell}`).join(" ")}`,
};

/** Of every five columns, three hold numbers and two hold short categories. */
function writeText(path: string, format: string, [rows, columns]: Shape, seed: number): void {
  const names = Array.from({ length: columns }, (_, c) => `${isCategory(c) ? "c" : "x"}${c}`);
  let state = seed;
  const cell = (_: string, c: number): Cell => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return isCategory(c) ? CATEGORIES[state >>> 29] : (state >>> 12) / 1000;
  };
  const descriptor = openSync(`${path}.draft`, "w");
  let text = format === "csv" ? `${names}\n` : "";
  for (let row = 1; row <= rows; row++) {
    text += `${LINES[format](names.map(cell), names)}\n`;
    if (text.length < 2 ** 16 && row < rows) continue;
    writeFileSync(descriptor, text);
    text = "";
  }
  closeSync(descriptor);
  renameSync(`${path}.draft`, path);
}

async function inputs(run: Run, format: string, shapes: readonly Shape[]): Promise<string[]> {
  const folder = join(run.folder, `tables-${run.seed}`);
  mkdirSync(folder, { recursive: true });
  const pathOf = (shape: Shape) => join(folder, `${shape.join("x")}.${format}`);
  const absent = shapes.filter((shape) => !existsSync(pathOf(shape)));
  if (format in LINES) for (const shape of absent) writeText(pathOf(shape), format, shape, run.seed);
  else if (absent.length > 0) {
    const sources = await inputs(run, "csv", absent);
    if (format === "parquet") printedBy([python, inBench("tables/to_parquet.py"), ...sources]);
    else
      for (const [s, shape] of absent.entries())
        writeFileSync(pathOf(shape), await tableToArrow(await readCsv(sources[s])));
  }
  return shapes.map(pathOf);
}

export const tables: Section = async (run) => {
  const command = compiled("tables/read");
  const measure = (path: string) => {
    const rounds = Array.from({ length: run.runs }, () => printedBy<Record<string, number>>([...command, path]));
    const middle = (key: string) => median(rounds.map((figures) => figures[key]));
    // Arrow is read from bytes that the caller holds.
    const held = path.endsWith(".arrow") ? statSync(path).size : 0;
    return { seconds: middle("cpuSeconds"), columns: middle("columnBytes"), added: middle("addedBytes") - held };
  };
  const megabytes = (bytes: number) => (bytes / 1e6).toFixed(0);
  const rows = (count: number) => Math.ceil(count * run.scale);
  const row = table("Reading a table; the peak is what reading adds to the process", [
    "Reader",
    "Rows",
    "Columns",
    "CPU s",
    "Columns MB",
    "Peak MB",
    "Peak over columns",
  ]);
  for (const format of FORMATS.filter((name) => run.only.length === 0 || run.only.includes(name))) {
    const shapes: Shape[] = [
      [rows(10_000), 200],
      [rows(100_000), 200],
      [rows(10_000), 2000],
    ];
    // About 400 MB.
    if (format === "csv") shapes.push([rows(5_700_000), 10]);
    for (const [s, path] of (await inputs(run, format, shapes)).entries()) {
      const { seconds, columns, added } = measure(path);
      row(format, ...shapes[s], seconds.toFixed(2), megabytes(columns), megabytes(added), times(added / columns));
    }
  }
};
