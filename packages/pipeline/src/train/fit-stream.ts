// Fits rows that are too many for memory. A sample decides the columns; then the online model learns from every row in a
// random order, or in the order of time, and is validated on the last rows before it learns from those too.
import { seededRandom, Table, type TableStream } from "@leveret/table/internal";
import { rowsPerBlock } from "../stage/fit-context.js";
import { type Problem, validationScores } from "./candidates/candidate.js";
import { LivePredictor, learnRows, liveCandidate } from "./candidates/live.js";
import { chooseFeatures } from "./columns/choose-features.js";
import { Encoder } from "./columns/encoder.js";
import { isMissingLabel, LabelCounts, LabelReader, type Task } from "./columns/labels.js";
import type { FitRun } from "./fit-run.js";
import { bytesOf, detached, orderedChunks } from "./ordered-chunks.js";
import type { TrainedState } from "./trained-state.js";
import { standardized, targetOf } from "./validation/target.js";

const MAX_SAMPLE_ROWS = 100_000;
const MAX_SAMPLE_BYTES = 2 ** 24;
const VALIDATION_SHARE = 0.1;

export async function fitStream(data: TableStream, task: Task, run: FitRun): Promise<TrainedState> {
  const { params, context } = run;
  const { counts, sample, rows, bytes } = await survey(data, run);
  const label = run.labelOf(counts, task, rows.all);
  const reader = new LabelReader(label);
  const sampleLabels = reader.readAll(sample).filter((value) => !Number.isNaN(value));
  const target = { ...targetOf(sampleLabels, label.classes?.length ?? 0) }; // Its range grows with the rows.
  const chosen = chooseFeatures(sample, params, run.warn);
  // The sample may have missed a stray word.
  const encoder = new Encoder(
    chosen.features.map((feature) => ({ ...feature, allowsWords: true })),
    params.missingValues,
  );
  const timesOf = run.timeReader(sample, chosen.features);

  const encode = (table: Table): Pick<Problem, "encoder" | "table" | "labels"> => {
    const labels = reader.readAll(table);
    for (const value of labels) [target.min, target.max] = [Math.min(target.min, value), Math.max(target.max, value)];
    return { encoder, table: encoder.encodeTable(table), labels: labels.map((value) => standardized(value, target)) };
  };
  let [labelled, learned] = [0, 0];
  const shuffling = run.part(timesOf ? "sorting" : "shuffling", 10);
  async function* pass(): AsyncIterable<Table> {
    let done = 0;
    labelled = 0;
    for await (const chunk of data) {
      const labels = reader.readAll(chunk);
      const kept = chunk.filterByIndex((row) => !Number.isNaN(labels[row]));
      labelled += kept.numRows;
      yield kept;
      done += chunk.numRows;
      await (learned > 0 ? context.pause() : shuffling(done / rows.all));
    }
  }

  const model = new LivePredictor(undefined, { encoder, target });
  const step = run.part(liveCandidate.name, 80);
  const numHeldOut = Math.min(sample.numRows, Math.ceil(VALIDATION_SHARE * rows.labelled));
  const heldOut: Table[] = [];
  for await (const chunk of orderedChunks(pass, { seed: params.seed, timesOf, sample, bytes })) {
    const end = Math.min(chunk.numRows, labelled - numHeldOut - learned);
    for (let start = 0, size = rowsPerBlock(chunk); start < end; start += size) {
      const block = chunk.slice(start, Math.min(end, start + size));
      await learnRows(model, encode(block), upTo(block.numRows), (done) =>
        step((learned + done * block.numRows) / labelled),
      );
      learned += block.numRows;
    }
    if (end < chunk.numRows) heldOut.push(chunk.slice(end));
  }
  run.warnOfUnlabelled(labelled, rows.all);

  const last = encode(Table.concat(heldOut));
  const order = upTo(last.labels.length);
  const split = {
    method: timesOf ? "latest" : "holdout",
    folds: [{ training: upTo(0), validation: order }],
    order,
  } as const;
  const problem: Problem = { ...last, target, split, seed: params.seed, isOnline: true };
  const trial = { name: liveCandidate.name, predictors: [model], scores: validationScores(problem, [model]) };
  const trials = [{ ...trial, finish: learnRows.bind(undefined, model, problem, order) }];
  return run.conclude(problem, trials, { label, columns: chosen.columns, rows: labelled, isStreamed: true });
}

const upTo = (length: number): Uint32Array => new Uint32Array(length).map((_, at) => at);

/** Counts the rows and the labels, and keeps each labelled row with a chance that halves whenever the sample is full. */
async function survey(data: TableStream, { params, context }: FitRun) {
  const counts = new LabelCounts(params.labelCol);
  const random = seededRandom(params.seed);
  const rows = { all: 0, labelled: 0 };
  let parts: Table[] = [];
  let [bytes, chance, sampled] = [0, 1, 0];
  for await (const chunk of data) {
    counts.add(chunk);
    const { values } = chunk.column(params.labelCol);
    const part = chunk.filterByIndex((row) => !isMissingLabel(values[row]) && ++rows.labelled && random() < chance);
    if (part.numRows > 0 || parts.length === 0) parts.push(detached(part));
    [rows.all, bytes, sampled] = [rows.all + chunk.numRows, bytes + bytesOf(chunk), sampled + part.numRows];
    while (sampled > MAX_SAMPLE_ROWS || (sampled * bytes > MAX_SAMPLE_BYTES * rows.all && sampled > 100)) {
      parts = [
        Table.concat(parts)
          .repartition(1)
          .filterByIndex(() => random() < 0.5),
      ];
      [chance, sampled] = [chance / 2, parts[0].numRows];
    }
    await context.report(rows.all);
  }
  return { counts, sample: Table.concat(parts).repartition(1), rows, bytes };
}
