// Reads one file into a table, and prints what that took as JSON.
import { existsSync, readFileSync } from "node:fs";
import { type Column, tableFromArrow } from "leveret";
import { readCsv, readJsonLines, readLibsvm, readParquet } from "leveret/node";

const readers = {
  csv: readCsv,
  jsonl: readJsonLines,
  libsvm: readLibsvm,
  parquet: readParquet,
  arrow: (path: string) => tableFromArrow(readFileSync(path)),
};

/** A cell of text is a pointer of 8 bytes. The few distinct strings are left out. */
function bytesOf(column: Column): number {
  if (column.type !== "vector") return 8 * column.values.length;
  return column.values.byteLength + column.offsets.byteLength + (column.indices?.byteLength ?? 0);
}

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s+(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const path = process.argv[2];
const [before, start] = [process.memoryUsage.rss(), process.cpuUsage()];
const table = await readers[path.split(".").at(-1) as keyof typeof readers](path);
const { user, system } = process.cpuUsage(start);
console.log(
  JSON.stringify({
    cpuSeconds: (user + system) / 1e6,
    columnBytes: table.schema.names.reduce((sum, name) => sum + bytesOf(table.column(name)), 0),
    addedBytes: peakBytes() - before,
  }),
);
