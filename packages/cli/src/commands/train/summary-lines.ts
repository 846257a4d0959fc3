import type { ColumnSummary, TrainSummary } from "@leveret/pipeline";
import {
  candidateRows,
  describeTask,
  describeValidation,
  formatCount,
  formatPercent,
} from "@leveret/pipeline/internal";
import { printable } from "@leveret/table/internal";
import { aligned, scoreLines, shown } from "../tables/text-layout.js";

const KINDS = ["number", "category", "text", "date", "ignored"] as const;
const LIST_WIDTH = 88;
const MAX_LISTED = 40;
const MAX_RANKED = 8;
const BAR_WIDTH = 24;

/** `doubt` describes a label that might be classes or amounts. */
export function summaryLines(summary: TrainSummary, doubt: string | undefined): string[] {
  const isRating = summary.classes && summary.metrics.rmse !== undefined;
  const other = isRating
    ? "The prediction is an average rating, such as 3.7; for the likeliest one, give --task classes."
    : summary.classes
      ? "If they are on a scale, give --task rating or --task number."
      : "If they name classes, give --task classes.";
  const notes = [
    ...(doubt ? [`Its values are ${doubt}. ${other}`] : []),
    ...(summary.isStreamed
      ? ["The rows were too many for --max_memory, so they streamed through the online model."]
      : []),
  ];
  const { columns, importances, metrics, constant } = summary;
  const ranked = importances.slice(0, MAX_RANKED).filter(({ share }) => share >= 0.005);
  const bars = ranked.map(({ name, share }) => [
    shown(name),
    formatPercent(share),
    "█".repeat(Math.ceil((BAR_WIDTH * share) / ranked[0].share)),
  ]);
  const [[tried, ...headings], ...candidates] = candidateRows(summary);
  const sections = [
    [printable(describeTask(summary)), ...notes],
    [
      "Columns",
      ...aligned(
        KINDS.flatMap((kind) =>
          listOf(
            kind,
            columns.filter((column) => column.kind === kind),
          ),
        ),
        [],
      ),
    ],
    scoreLines(describeValidation(summary), metrics, constant),
    [tried, ...aligned([["", ...headings], ...candidates], [1, 2])],
    bars.length > 0 ? ["Columns that matter most", ...aligned(bars, [1])] : [],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, ""]);
}

/** Rows of the kind and as many names as fit a line. */
function listOf(kind: string, columns: readonly ColumnSummary[]): string[][] {
  const items = columns.slice(0, MAX_LISTED).map(({ name, note }) => (note ? `${shown(name)} (${note})` : shown(name)));
  if (columns.length > MAX_LISTED) items.push(`and ${formatCount(columns.length - MAX_LISTED)} more`);
  const lines: string[] = [];
  for (const [at, item] of items.entries()) {
    const entry = at < items.length - 1 ? `${item},` : item;
    if (lines.length > 0 && lines[lines.length - 1].length + entry.length < LIST_WIDTH)
      lines[lines.length - 1] += ` ${entry}`;
    else lines.push(entry);
  }
  return lines.map((line, at) => [at === 0 ? kind : "", line]);
}
