// The status page. It has no script, and its policy allows none, in case some text were ever left unescaped.
import { createHash } from "node:crypto";
import type { Estimate } from "@leveret/bandit";
import { formatReward, rewardChart } from "./chart.js";
import { RANGES, type RangeSummary, type RewardHistory } from "./reward-history.js";
import type { DurableBanditStatistics } from "./statistics.js";

const REFRESH_SECONDS = 10;
const SHOWN_ACTIONS = 50;

const STYLE = `
:root { color-scheme: light dark; --served: light-dark(#1f62c4, #7fb0ff); --random: light-dark(#b45309, #f0a848); }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 860px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; } h2 { font-size: 1.15em; margin: 1.8em 0 0.5em; }
nav a { margin-right: 1em; } nav a[aria-current] { color: inherit; font-weight: 600; text-decoration: none; }
dl { display: flex; flex-wrap: wrap; gap: 0.6em 2.4em; margin: 1em 0; }
dt, small, th { opacity: 0.75; font-weight: 400; } dd { margin: 0; font-size: 1.3em; } dd small { font-size: 0.7em; }
.served { color: var(--served); } .random { color: var(--random); } .served dt, .random dt { opacity: 1; }
[role="alert"] { border: 2px solid #d33; padding: 0.5em 1em; }
svg text { fill: currentColor; font-size: 12px; opacity: 0.75; } .grid { stroke: currentColor; opacity: 0.15; }
.band { fill: currentColor; opacity: 0.18; } .line { fill: none; stroke: currentColor; stroke-width: 2; }
.random .line { stroke-dasharray: 5 2; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { text-align: right; padding: 0.15em 0 0.15em 1em; font-variant-numeric: tabular-nums; }
tr > :first-child { text-align: left; padding-left: 0; width: 36%; overflow-wrap: anywhere; }
tr > :last-child { width: 36%; } td svg { width: 100%; height: 10px; fill: var(--served); }`;

/** The page's Content-Security-Policy. */
export function pagePolicy(): string {
  const style = createHash("sha256").update(STYLE).digest("base64");
  return `default-src 'none'; style-src 'sha256-${style}'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'`;
}

/** Control characters are shown as U+FFFD, since a browser would drop them or act on them. */
const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}]/gu, "\uFFFD");

const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ",");

function counts(figures: Record<string, number>): string {
  const items = Object.entries(figures).map(([name, value]) => `<div><dt>${name}</dt><dd>${count(value)}</dd></div>`);
  return `<dl>${items.join("")}</dl>`;
}

function estimate(series: string, name: string, { value, low, high }: Estimate): string {
  const interval = `<small>${formatReward(low)} to ${formatReward(high)}</small>`;
  return `<div class="${series}"><dt>${name}</dt><dd>${formatReward(value)} ${interval}</dd></div>`;
}

function actionTable({ actions, choices }: RangeSummary): string {
  const shown = actions.slice(0, SHOWN_ACTIONS);
  const others = choices - shown.reduce((sum, [, chosen]) => sum + chosen, 0);
  const row = (name: string, chosen: number): string => {
    const share = `${((100 * chosen) / choices).toFixed(1)}%`;
    const bar = `<svg aria-hidden="true"><rect width="${share}" height="10"/></svg>`;
    return `<tr><td>${name}</td><td>${count(chosen)}</td><td>${share}</td><td>${bar}</td></tr>`;
  };
  const rows = shown.map(([id, chosen]) => row(`<bdi>${escaped(id)}</bdi>`, chosen));
  if (others > 0) rows.push(row("<i>All others</i>", others));
  return `<table><thead><tr><th>Action</th><th>Chosen</th><th>Share</th><td></td></tr></thead>
<tbody>${rows.join("\n")}</tbody></table>`;
}

function rewardSections(history: RewardHistory, range: number): string {
  const summary = history.summary(range);
  if (summary.choices === 0) return "<p>No event has settled yet. Rewards appear here once the first wait is over.</p>";
  const links = RANGES.map(
    ({ name, title }, at) => `<a href="?range=${name}"${at === range ? ' aria-current="page"' : ""}>${title}</a>`,
  );
  const first = new Date(summary.periods[0].start).toISOString().slice(0, 16).replace("T", " ");
  return `<h2>Mean reward</h2><nav>${links.join("")}</nav>
<dl>${estimate("served", "This bandit", summary.served)}${estimate("random", "Random choice, estimated", summary.random)}</dl>
${rewardChart(summary, RANGES[range].periodMs)}
<p><small>Over ${count(summary.choices)} choices since ${first}, by the time of ranking, in UTC. Each slot is a choice.
Bands are 95% Cressie-Read intervals. Random choice is estimated mostly from the few choices that explored, so its
steps are longer.</small></p>
<h2>Share of each action</h2>${actionTable(summary)}`;
}

/** `rangeName` is from the URL. Any that is unknown gives the range that fits the data. */
export function statusPage(
  statistics: DurableBanditStatistics,
  history: RewardHistory,
  rangeName: string | null,
): string {
  const { isAvailable, ranked, waiting, settled, unrewarded, inactive } = statistics;
  const { accepted, repeated, late, early, unknown } = statistics.rewards;
  const named = RANGES.findIndex(({ name }) => name === rangeName);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="refresh" content="${REFRESH_SECONDS}"><title>Leveret bandit</title><style>${STYLE}</style></head>
<body><h1>Leveret bandit</h1>
${isAvailable ? "" : '<p role="alert">The store cannot be reached. These figures are from before.</p>'}
${rewardSections(history, named < 0 ? history.fittingRange : named)}
<h2>Events, since the store was created</h2>
${counts({ Ranked: ranked, Waiting: waiting, Settled: settled, "With no reward": unrewarded, "Never activated": inactive })}
<h2>Rewards, since the store was created</h2>
${counts({ Accepted: accepted, Repeated: repeated, Late: late, Early: early, "Unknown event": unknown })}
</body></html>
`;
}
