import { statSync } from "node:fs";
import { openJob } from "@leveret/cluster/internal-node";
import { Output, REPLAY_BUDGET_BYTES, train } from "@leveret/learner/internal";
import { readFilePart } from "@leveret/learner/internal-node";
import { loadStage, Transformer } from "@leveret/pipeline";
import { writeJsonLines } from "@leveret/pipeline/node";
import { AtomicFile } from "@leveret/runtime/internal-node";
import type { Scoring, TaskContext } from "../protocol/messages.js";
import { partitionTable } from "./partition-table.js";

export async function scorePartition(
  work: Scoring,
  context: TaskContext,
  warn: (message: string) => void,
): Promise<void> {
  const { parts, partition } = context;
  if (work.kind === "transform") {
    const { columns, source, stage } = work;
    const scored = loadStage(stage, Transformer).transform(partitionTable(source, parts), { onWarning: warn });
    return writeJsonLines(context.output, columns ? scored.map((chunk) => chunk.select(...columns)) : scored);
  }
  const [{ path }] = parts;
  const engine = openJob(work.job, { warn });
  const whole = { start: 0, end: statSync(path).size, budget: REPLAY_BUDGET_BYTES, hasSpareCore: false };
  const file = new AtomicFile(context.output);
  const output = new Output((bytes) => file.write(bytes));
  await train(engine, readFilePart(path, whole, `partition ${partition}`), {
    onExample: (examples) => engine.task.writePrediction(examples, output),
  });
  output.flush();
  file.commit({ durable: false });
}
