// Draws the README's picture from the benchmark's tables: `npx tsx scripts/speed-plot.ts`, after a build.
import { readFileSync, writeFileSync } from "node:fs";
import { Table } from "leveret";
import { plotLines } from "leveret/plot";

const PAGE = new URL("../docs/performance.md", import.meta.url);
const PICTURE = new URL("../docs/speed.svg", import.meta.url);

/** The ratio of each job in the tables that time a workload against native VW. A row of means has no time. */
function ratiosIn(page: string): number[] {
  return (page.match(/(^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [header, , ...rows] = table.split("\n").map((row) => row.split("|").map((cell) => cell.trim()));
    const [workload, seconds, ratio] = ["Workload", "Native s", "Ratio"].map((name) => header.indexOf(name));
    if ([workload, seconds, ratio].includes(-1)) return [];
    return rows.filter((row) => row[seconds]).map((row) => Number.parseFloat(row[ratio]));
  });
}

const ratios = ratiosIn(readFileSync(PAGE, "utf8")).sort((a, b) => a - b);
if (ratios.length === 0 || ratios.some(Number.isNaN)) {
  throw new Error('docs/performance.md needs tables with numbers under "Workload", "Native s" and "Ratio"');
}

const xCol = "Jobs, in order of relative speed";
const table = Table.fromRows(ratios.map((ratio, at) => ({ [xCol]: at + 1, Leveret: ratio, "Native VW": 1 })));
const svg = plotLines(table, {
  xCol,
  yCols: ["Leveret", "Native VW"],
  yLabel: "Times as fast as native VW",
  title: `Speed on ${ratios.length} training and prediction jobs, against VW in C++`,
});
writeFileSync(PICTURE, svg);
console.log(
  `Drew ${ratios.length} jobs, of which ${ratios.filter((ratio) => ratio < 1).length} are slower than native.`,
);
