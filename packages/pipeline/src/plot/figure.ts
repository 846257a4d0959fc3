import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

export const PRIMARY_COLOR = "#1f5fa8";
/** Distinct under the common kinds of colour blindness too. */
export const COLORS = [PRIMARY_COLOR, "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#444"];
export const REFERENCE_LINE = { stroke: "#777", strokeDasharray: "4,4" };

const TITLE_HEIGHT = 40;
const MAX_DOTS = 5000;

interface Layout {
  readonly title: string;
  readonly columns: number;
  /** Of one panel. */
  readonly width: number;
  readonly height: number;
}

/** Draws panels in a grid under a title, as an SVG document. Text enters only as text nodes, so it stays text. */
export function figure(panels: readonly Plot.PlotOptions[], { title, columns, width, height }: Layout): string {
  const { document } = parseHTML("<html></html>");
  const element = (name: string, attributes: Record<string, string | number>): Element => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
    return made;
  };
  const size = { width: columns * width, height: TITLE_HEIGHT + Math.ceil(panels.length / columns) * height };
  const svg = element("svg", {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    "font-family": "system-ui, DejaVu Sans, sans-serif",
    "font-size": 12,
    color: "#222",
  });
  const heading = element("text", { x: size.width / 2, y: 27, "text-anchor": "middle", "font-size": 16 });
  heading.textContent = truncated(title, size.width, 16);
  svg.append(element("rect", { ...size, fill: "white" }), heading);
  for (const [index, options] of panels.entries()) {
    const margins = { marginTop: 12, marginRight: 24, marginBottom: 50, marginLeft: 72 };
    const plot = Plot.plot({ document, width, height, grid: true, ...margins, ...options });
    const transform = `translate(${(index % columns) * width},${TITLE_HEIGHT + Math.floor(index / columns) * height})`;
    const group = element("g", { transform, fill: "currentColor", "text-anchor": "middle" });
    group.append(...[...plot.children].filter((child) => child.localName !== "style"));
    svg.append(group);
  }
  return `${svg.outerHTML}\n`;
}

/** An axis of numbers, with its name along its middle. `length` is the space for the name, in pixels. */
export function axis(direction: "x" | "y", name: string, length: number): Plot.ScaleOptions {
  return {
    type: "linear",
    label: truncated(name, length, 12),
    labelAnchor: "center",
    labelOffset: direction === "x" ? 38 : 62,
    labelArrow: "none",
    nice: true,
    tickFormat,
  };
}

function tickFormat(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(12));
  return size >= 1e6 || (size > 0 && size < 1e-4) ? short.toExponential().replace("+", "") : String(short);
}

/** Text that fits the width, without the characters that XML forbids or that SVG writers spell as HTML does. */
export function truncated(text: string, pixels: number, fontSize: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\u00a0\ufffe\uffff]/gu, " ")];
  const maxLength = Math.floor(pixels / (0.6 * fontSize));
  return letters.length > maxLength ? `${letters.slice(0, maxLength - 1).join("")}…` : letters.join("");
}

/** The points at which both values are finite, thinned evenly to as many as a plot can show. */
export function points(x: ArrayLike<number>, y: ArrayLike<number>): [number, number][] {
  const rows: number[] = [];
  for (let row = 0; row < x.length; row++) if (Number.isFinite(x[row]) && Number.isFinite(y[row])) rows.push(row);
  const count = Math.min(rows.length, MAX_DOTS);
  return Array.from({ length: count }, (_, k) => {
    const row = rows[Math.round((k * (rows.length - 1)) / Math.max(1, count - 1))];
    return [x[row], y[row]];
  });
}

/** One line of a legend, in the right margin. */
export function legendEntry(text: string, color: string, line: number): Plot.Markish {
  return Plot.text([text], { frameAnchor: "top-right", textAnchor: "start", dx: 12, dy: 8 + 20 * line, fill: color });
}

export function dots(data: readonly [number, number][]): Plot.Markish {
  return Plot.dot(data, { r: 2.2, fill: PRIMARY_COLOR, fillOpacity: data.length > 1000 ? 0.3 : 0.55 });
}
