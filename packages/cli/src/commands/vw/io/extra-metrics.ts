// `--extra_metrics`: one JSON object about the run, with VW's keys in VW's order.
import { createReadStream, statSync } from "node:fs";
import { PassThrough } from "node:stream";
import { type MetricGroup, metricGroups } from "@leveret/bandit/internal";
import { readEventLog } from "@leveret/bandit/node";
import {
  classOptions,
  type Engine,
  type Example,
  featureOptions,
  modelOptions,
  type Settings,
} from "@leveret/learner/internal";
import { type ExampleInput, standardInput } from "@leveret/learner/internal-node";
import { fileOptions } from "../../../options/command-options.js";
import { DsjsonMetrics } from "./dsjson-metrics.js";
import { dropsDuplicates } from "./summary.js";

export class ExtraMetrics {
  readonly #engine: Engine;
  readonly #settings: Settings;
  readonly #flagWarnings: number;
  readonly #log: DsjsonMetrics | undefined;
  #logRead: Promise<void> | undefined;
  #examples = 0;
  #learnt = 0;
  #learntWithShared = 0;

  /** `settings` are the command's, and `flagWarnings` counts the warnings that reading them gave. */
  constructor(engine: Engine, settings: Settings, flagWarnings: number) {
    this.#engine = engine;
    this.#settings = settings;
    this.#flagWarnings = flagWarnings;
    this.#log = engine.format.syntax === "dsjson" ? new DsjsonMetrics() : undefined;
  }

  /** What the run should read in place of the file at `path`, or of standard input: a pipe can be read only once. */
  readonly watch = (path: string | undefined): ExampleInput => {
    if (!this.#log) return path ?? standardInput();
    if (path !== undefined && !statSync(path, { throwIfNoEntry: false })?.isFIFO()) return path;
    const copy = new PassThrough();
    this.#logRead = this.#readLog(copy);
    // A fault in the input is reported by the run, which reads the same bytes.
    this.#logRead.catch(() => {});
    return (async function* () {
      try {
        for await (const piece of path === undefined ? standardInput() : createReadStream(path)) {
          if (!copy.destroyed) copy.write(Buffer.from(piece));
          yield piece;
        }
      } finally {
        copy.end();
      }
    })();
  };

  async #readLog(input: ExampleInput): Promise<void> {
    for await (const line of readEventLog(input, { encoding: this.#settings.get(fileOptions.encoding) })) {
      this.#log?.add(line as string);
    }
  }

  add([first]: readonly Example[]): void {
    const { task, stack } = this.#engine;
    this.#examples++;
    if (!stack.training || !(task.multiline || (first.labelled && !first.heldOut))) return;
    this.#learnt++;
    if ((first.label as { isShared?: boolean } | undefined)?.isShared) this.#learntWithShared++;
  }

  async toJson(): Promise<string> {
    const { task, stack, settings } = this.#engine;
    const path = this.#settings.get(fileOptions.data) ?? "-";
    if (this.#log) await (this.#logRead ?? (path === "-" ? undefined : this.#readLog(path)));
    const log = this.#log?.group(task.multiline, task.labels.keyword !== undefined);

    const groups = metricGroups(this.#engine);
    const layers = stack.layers.map(({ layer }) => layer as { predictsApart?: boolean; metrics?: unknown });
    const { predictsApart } = layers.find((layer) => layer.metrics && "predictsApart" in layer) ?? layers[0];
    const predictions = this.#examples - (predictsApart ? 0 : this.#learnt);
    groups.extra_metrics = { counts: { total_learn_calls: this.#learnt, total_predict_calls: predictions } };
    if (settings.has(classOptions.csoaaLdf) || settings.has(classOptions.wapLdf)) {
      // Each slot that is learnt from counts as an event with shared features.
      const slots = Object.values(groups).find(({ counts }) => counts?.cbea_labeled_ex)?.counts?.cbea_labeled_ex;
      const count = task.labels.keyword ? (slots ?? 0) : this.#learntWithShared;
      groups.shared_feature_merger = { counts: { sfm_count_learn_example_with_shared: count } };
    }
    return jsonOf({ ...log, counts: { ...log?.counts, total_log_calls: this.#noticeCount() }, groups });
  }

  /** The notices about these flags that VW's log would have. Warnings about the data are not counted. */
  #noticeCount(): number {
    const { settings } = this.#engine;
    const isReadable = [fileOptions.readableModel, fileOptions.invertHash].some((file) => this.#settings.has(file));
    const grams = settings.get(featureOptions.ngram).length + settings.get(featureOptions.skips).length;
    const showsState = isReadable && !settings.get(modelOptions.predictOnlyModel);
    return this.#flagWarnings + grams + Number(showsState) + Number(dropsDuplicates(settings));
  }
}

function spellFloat(value: number): string {
  const float = Math.fround(value);
  return Number.isInteger(float) && Math.abs(float) < 1e21 ? float.toFixed(1) : JSON.stringify(float);
}

function jsonOf({ counts, floats, texts, groups }: MetricGroup): string {
  const members = <Value>(
    values: Readonly<Record<string, Value>> | undefined,
    spell: (value: Value) => string,
  ): string[] =>
    Object.entries(values ?? {})
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => `"${name}":${spell(value)}`);
  const all = [
    members(counts, String),
    members(floats, spellFloat),
    members(texts, JSON.stringify),
    members(groups, jsonOf),
  ];
  return `{${all.flat().join()}}`;
}
