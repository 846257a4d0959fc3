import { cellJson } from "../columns/cell-json.js";

/** Lays out rows of cells as aligned text, under a header. */
export function formatGrid(names: readonly string[], rows: readonly unknown[][], cellWidth: number): string {
  const grid = [names, ...rows].map((cells) => cells.map((cell) => clip(formatCell(cell), cellWidth)));
  const widths = names.map((_, c) => grid.reduce((width, cells) => Math.max(width, cells[c].length), 1));
  const numeric = names.map((_, c) => rows.some((cells) => typeof cells[c] === "number"));
  const lines = grid.map((cells) => cells.map((cell, c) => cell[numeric[c] ? "padStart" : "padEnd"](widths[c])));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines.map((cells) => cells.join("  ").trimEnd()).join("\n");
}

function formatCell(cell: unknown): string {
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(6)));
  return printable(typeof cell === "object" ? cellJson(cell) : String(cell));
}

/** A control character in the data must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

function clip(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}
