import { type Contribution, type Engine, type Explanation, explain, Feed } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { ColumnContribution, RowExplanation, RowTrace, TracedEntry } from "../stage/row-trace.js";
import type { VectorLayout } from "./layout.js";
import { VectorWriter } from "./vector-writer.js";

/** How `NamespaceWriter` names a feature. An interaction's name has several. */
const FEATURE_NAME = /\d+:\d+/g;

/** One of the learner's `count` linear scores for a row, by the input columns that its features came from. */
export function explainRow(
  engine: Engine,
  layout: VectorLayout,
  trace: RowTrace,
  submodel = 0,
  count = 1,
): RowExplanation {
  const writer = new VectorWriter(layout, { ...engine.format.rules, names: true });
  writer.write(trace.row);
  let explanations: Explanation[] = [];
  const feed = new Feed(engine, {
    learning: false,
    onExample(examples) {
      explanations = explain(engine, examples);
    },
  });
  feed.start(undefined, -1);
  feed.consume(writer.batch, true);
  if (explanations.length !== count) {
    throw new OptionError("the learner that args gives is not linear, so its score is no sum over columns");
  }
  const entries = new Map<string, TracedEntry[]>();
  for (const [place, { column }] of layout.namespaces.entries()) {
    for (const entry of trace.entriesOf(column)) {
      const name = `${place}:${entry.slot}`;
      entries.set(name, [...(entries.get(name) ?? []), entry]);
    }
  }
  const { score, contributions } = explanations[submodel];
  return { score, ...sumByColumns(contributions, entries) };
}

function sumByColumns(
  features: readonly Contribution[],
  entries: ReadonlyMap<string, readonly TracedEntry[]>,
): Pick<RowExplanation, "intercept" | "contributions"> {
  const sums = new Map<string, ColumnContribution>();
  let intercept = 0;
  for (const { feature, contribution } of features) {
    const factors = (feature.match(FEATURE_NAME) ?? []).map((name) => entries.get(name) ?? []);
    if (factors.length === 0) intercept += contribution;
    else {
      for (const part of factors.reduce(splitAmong, [{ columns: [], contribution }])) {
        const columns = [...new Set(part.columns)].sort();
        const key = JSON.stringify(columns);
        sums.set(key, { columns, contribution: part.contribution + (sums.get(key)?.contribution ?? 0) });
      }
    }
  }
  const contributions = [...sums.values()].sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution));
  return { intercept, contributions };
}

/** Columns that collide in a slot divide its contribution in proportion to their values. */
function splitAmong(
  parts: readonly ColumnContribution[],
  entries: readonly TracedEntry[],
): readonly ColumnContribution[] {
  const total = entries.reduce((sum, { value }) => sum + value, 0);
  return parts.flatMap(({ columns, contribution }) =>
    entries.map((entry) => ({
      columns: [...columns, ...entry.columns],
      contribution: (contribution * entry.value) / total,
    })),
  );
}
