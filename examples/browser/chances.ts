import { percent } from "./click-chart.js";

export interface ReaderColumn {
  readonly reader: string;
  readonly ranking: readonly { readonly id: string; readonly probability: number }[];
  readonly favourite: string | undefined;
}

/** Headlines are the user's own, so they go in as text and never as markup. */
function cell(tag: "th" | "td", text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function chanceCell(story: string, { ranking, favourite }: ReaderColumn): HTMLElement {
  const chance = ranking.find(({ id }) => id === story)?.probability;
  const td = cell("td", `${story === favourite ? "★ " : ""}${chance === undefined ? "–" : percent(chance)}`);
  td.style.setProperty("--chance", String(chance ?? 0));
  td.classList.toggle("likely", (chance ?? 0) > 0.5);
  return td;
}

/** Fills a table with a row for each story and a column for each reader. */
export function showChances(
  table: HTMLTableElement,
  stories: readonly { readonly id: string }[],
  columns: readonly ReaderColumn[],
): void {
  table.replaceChildren();
  table.insertRow().append(cell("th", "Story"), ...columns.map(({ reader }) => cell("th", reader)));
  for (const { id } of stories)
    table.insertRow().append(cell("th", id), ...columns.map((column) => chanceCell(id, column)));
}
