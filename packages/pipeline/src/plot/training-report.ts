import { described, OptionError } from "@leveret/runtime/internal";
import type { TrainSummary } from "../train/summary.js";
import {
  candidateRows,
  describeTask,
  describeValidation,
  formatCount,
  formatPercent,
  metricRows,
} from "../train/summary-text.js";
import { PRIMARY_COLOR } from "./figure.js";
import { reportFigures } from "./report-figures.js";

const MAX_RANKED = 15;
const MAX_MATRIX_CLASSES = 30;
const MAX_CONFUSIONS = 20;
const STYLE = `
body { font: 15px/1.5 system-ui, "DejaVu Sans", sans-serif; color: #222; background: white; max-width: 920px; margin: 32px auto; padding: 0 16px; overflow-wrap: anywhere }
h1 { font-size: 26px; margin: 0 } h2 { font-size: 18px; margin: 36px 0 8px }
p { margin: 6px 0 } .note, figcaption { color: #555; font-size: 13px }
.warning { background: #fff6e0; border-left: 4px solid #e69f00; padding: 8px 12px; margin: 10px 0 }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: 4px 20px 4px 0; border-bottom: 1px solid #e4e4e4; overflow-wrap: break-word; max-width: 420px }
.right { text-align: right; white-space: nowrap } .bar { display: block; height: 12px; background: ${PRIMARY_COLOR} }
.figures { display: flex; flex-wrap: wrap; gap: 24px; margin-top: 28px } figure { margin: 0; width: 440px; max-width: 100% } svg { max-width: 100%; height: auto }
.matrix th, .matrix td { padding: 6px 14px; border: 1px solid #e4e4e4; text-align: center; white-space: nowrap; max-width: 160px; overflow: hidden; text-overflow: ellipsis }
.many th, .many td { padding: 3px 4px; font-size: 12px; min-width: 20px; max-width: 70px }`;

/** Markup that is safe to put in the page. Any other string is escaped. */
class Html {
  constructor(readonly markup: string) {}
}
type Content = Html | string | number | boolean | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(render).join("");
  return String(content).replace(/[&<>"']|\p{Cc}/gu, (mark) =>
    mark < " " || mark > ">" ? " " : `&#${mark.charCodeAt(0)};`,
  );
}

const html = (parts: TemplateStringsArray, ...values: Content[]): Html =>
  new Html(parts.reduce((markup, part, at) => markup + render(values[at - 1]) + part));

/**
 * A trained model's `summary` as one page of HTML, which needs no other file and runs no script: the scores, their plots,
 * and what each column was taken for. Throws an `OptionError` if it is given anything else.
 */
export function trainingReport(summary: TrainSummary): string {
  if (!summary?.curves)
    throw new OptionError(`trainingReport takes a trained model's summary, not ${described(summary)}`);
  const { label, warnings, metrics, constant, importances, columns } = summary;
  const ranked = importances.slice(0, MAX_RANKED).map(({ name, share }) => {
    const width = Math.ceil((240 * share) / importances[0].share);
    return [name, formatPercent(share), html`<span class="bar" style="width: ${width}px"></span>`];
  });
  const figures = reportFigures(summary).map(
    ({ svg, caption }) => html`<figure>${new Html(svg)}<figcaption>${caption}</figcaption></figure>`,
  );
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>A model of ${label}</title>
<style>${new Html(STYLE)}</style>
<h1>A model of ${label}</h1>
<p>${describeTask(summary)}</p>
${warnings.map((warning) => html`<p class="warning"><b>Warning:</b> ${warning}.</p>`)}
<h2>${describeValidation(summary)}</h2>
${table([["", "Model", "Constant guess", ""], ...metricRows(metrics, constant)], [1, 2])}
<div class="figures">${figures}</div>
${confusion(summary)}
<h2>Columns that matter most</h2>
<p class="note">Each column's share of the error that is added by shuffling the columns one at a time. It shows what the model uses, and not what causes the label.</p>
${table([["Column", "Share", ""], ...ranked], [1])}
<h2>Models tried</h2>
<p class="note">The saved model blends those that have a share.</p>
${table(
  candidateRows(summary).map((row, at) => (at === 0 ? ["Model", ...row.slice(1)] : row)),
  [1, 2],
)}
<h2>What each column was taken for</h2>
${table([["Column", "Kind", ""], ...columns.map(({ name, kind, note }) => [name, kind, note])], [])}
</html>
`.markup;
}

function table([headings, ...rows]: readonly (readonly Content[])[], numeric: readonly number[]): Html {
  const alignment = (column: number): string => (numeric.includes(column) ? "right" : "");
  const head = headings.map((cell, column) => html`<th class="${alignment(column)}">${cell}</th>`);
  const body = rows.map(
    (cells) => html`<tr>${cells.map((cell, column) => html`<td class="${alignment(column)}">${cell}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll"><table><tr>${head}</tr>\n${body}</table></div>`;
}

function confusion({ classes, curves: { confusion: cells = [] } }: TrainSummary): Content {
  if (!classes) return "";
  if (classes.length > MAX_MATRIX_CLASSES) {
    const errors = cells.filter(([actual, predicted]) => actual !== predicted).sort((a, b) => b[2] - a[2]);
    const rows = errors
      .slice(0, MAX_CONFUSIONS)
      .map(([actual, predicted, count]) => [classes[actual], classes[predicted], formatCount(count)]);
    return html`<h2>The most frequent confusions</h2>${table([["Actual", "Predicted", "Rows"], ...rows], [2])}`;
  }
  const counts = classes.map(() => classes.map(() => 0));
  for (const [actual, predicted, count] of cells) counts[actual][predicted] = count;
  const heading = (name: Content): Html => html`<th title="${name}">${name}</th>`;
  const rows = counts.map((own, actual) => {
    const total = own.reduce((sum, count) => sum + count);
    const shaded = own.map((count, predicted) => {
      const color = `${predicted === actual ? "31, 95, 168" : "213, 94, 0"}, ${(count && 0.08 + (0.42 * count) / total).toFixed(2)}`;
      return html`<td style="background: rgba(${color})">${count > 0 || classes.length <= 10 ? formatCount(count) : ""}</td>`;
    });
    return html`<tr>${heading(classes[actual])}${shaded}</tr>\n`;
  });
  return html`<h2>Confusion matrix</h2>
<p class="note">Held-out rows by their actual class, down the side, and their predicted class, along the top.</p>
<div class="scroll"><table class="matrix ${classes.length > 10 ? "many" : ""}"><tr><th></th>${classes.map(heading)}</tr>\n${rows}</table></div>`;
}
