import type uPlot from "uplot";

// In a chunk of its own, which keeps the main one under the size at which Vite warns.
const { default: Plot } = await import("uplot");

/** The rate is an average that weighs about this many of the latest visits. */
const MEMORY = 200;
const KEPT_POINTS = 400;
const HEIGHT = 230;

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** A live chart of the click rate, between what a perfect pick and a random one would earn. */
export class ClickChart {
  visits = 0;
  rate = 0;
  readonly #columns: [visits: number[], bandit: number[], best: number[], random: number[]] = [[], [], [], []];
  readonly #plot: uPlot;

  constructor(parent: HTMLElement) {
    const axis = { stroke: "#66706b", grid: { stroke: "#edf0ec", width: 1 }, ticks: { show: false } };
    const line = { width: 1.5, dash: [5, 5], points: { show: false } };
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: HEIGHT,
      cursor: { show: false },
      legend: { live: false },
      scales: { x: { time: false }, y: { range: [0, 0.8] } },
      axes: [
        { ...axis, size: 28, space: 80 },
        { ...axis, size: 42, space: 40, values: (_, shares) => shares.map(percent) },
      ],
      series: [
        {},
        { ...line, label: "Bandit", stroke: "#1d7a53", fill: "#1d7a5314", width: 2, dash: [] },
        { ...line, label: "Always the favourite", stroke: "#c07f1c" },
        { ...line, label: "A random pick", stroke: "#7d8782" },
      ],
    };
    this.#plot = new Plot(options, this.#columns, parent);
    new ResizeObserver(() => this.#plot.setSize({ width: parent.clientWidth, height: HEIGHT })).observe(parent);
  }

  count(clicked: boolean): void {
    this.visits++;
    this.rate += (Number(clicked) - this.rate) / Math.min(this.visits, MEMORY);
  }

  draw(bestRate: number, randomRate: number): void {
    for (const [column, value] of [this.visits, this.rate, bestRate, randomRate].entries()) {
      if (this.#columns[column].push(value) > KEPT_POINTS) this.#columns[column].shift();
    }
    this.#plot.setData(this.#columns);
  }
}
