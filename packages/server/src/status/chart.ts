// The chart of rewards, as SVG. The plotting library of `leveret/plot` is not used: loading it would stall requests.
import type { RangeSummary } from "./reward-history.js";

const [WIDTH, HEIGHT] = [860, 300];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 40, 12, 28];
const SERIES = ["random", "served"] as const;
const SECOND_MS = 1000;
const DAY_MS = 86_400_000;
const TIME_STEPS_MS = [5, 15, 30, 60, 300, 600, 1800, 3600, 14_400, 43_200, 86_400, 172_800, 432_000].map(
  (seconds) => seconds * SECOND_MS,
);

export const formatReward = (value: number): string => String(Number(value.toPrecision(3)));

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, at) => (first + at) * step);
}

/** 1, 2 or 5 times a power of ten, for about five ticks. */
function rewardStep(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 5));
  return power * ([1, 2, 5].find((factor) => span / (factor * power) <= 6) ?? 10);
}

function timeLabel(time: number, step: number): string {
  const iso = new Date(time).toISOString();
  return step >= DAY_MS || time % DAY_MS === 0 ? iso.slice(5, 10) : iso.slice(11, step < 60 * SECOND_MS ? 19 : 16);
}

/** The axis covers zero and every mean. A period with few events has a wide interval, which is cut off at the edge. */
function rewardAxis({ periods, served, random }: RangeSummary): { low: number; high: number; step: number } {
  const values = [0, served.low, served.high, random.low, random.high];
  for (const period of periods) values.push(period.served.value, period.random.value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max((most - least) / 8 || 1, 1e-40);
  const [low, high] = [least < 0 ? least - margin : 0, most > 0 || least === 0 ? most + margin : 0];
  return { low, high, step: rewardStep(high - low) };
}

/** `summary` must have a period. Each is drawn as a step, so that a time with no events shows as a gap. */
export function rewardChart(summary: RangeSummary, periodMs: number): string {
  const { periods } = summary;
  const [from, to] = [periods[0].start, periods[periods.length - 1].start + periodMs];
  const { low, high, step } = rewardAxis(summary);
  const x = (time: number): string => (LEFT + ((time - from) / (to - from)) * (WIDTH - LEFT - RIGHT)).toFixed(1);
  const y = (value: number): string => {
    const share = Math.min(1, Math.max(0, (value - low) / (high - low)));
    return (HEIGHT - BOTTOM - share * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  };

  const timeStep = TIME_STEPS_MS.find((each) => (to - from) / each <= 8) ?? DAY_MS * 10;
  const axes = [
    ...multiples(step, low, high).map(
      (value) =>
        `<path class="grid" d="M${x(from)} ${y(value)}H${x(to)}"/>` +
        `<text x="${LEFT - 8}" y="${y(value)}" dy="4" text-anchor="end">${formatReward(value)}</text>`,
    ),
    ...multiples(timeStep, from, to).map(
      (time) => `<text x="${x(time)}" y="${HEIGHT - 8}" text-anchor="middle">${timeLabel(time, timeStep)}</text>`,
    ),
  ];
  const marks = SERIES.map((series) => {
    let [band, line] = ["", ""];
    for (const [at, { start, [series]: estimate }] of periods.entries()) {
      const [left, right] = [x(start), x(start + periodMs)];
      band += `M${left} ${y(estimate.low)}H${right}V${y(estimate.high)}H${left}Z`;
      line += `${periods[at - 1]?.start === start - periodMs ? "L" : "M"}${left} ${y(estimate.value)}H${right}`;
    }
    return `<g class="${series}"><path class="band" d="${band}"/><path class="line" d="${line}"/></g>`;
  });
  const label = "Mean reward over time, of the bandit and of random choice";
  return `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${label}">${axes.join("")}${marks.join("")}</svg>`;
}
