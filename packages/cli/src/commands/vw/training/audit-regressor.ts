import {
  type DataSource,
  type Engine,
  formatGeneral,
  Inspector,
  indexOf,
  type LinearModel,
  type Output,
  spellParts,
  train,
} from "@leveret/learner/internal";

const HEADING = `\
example     values        total
counter    audited     progress
`;

/** Writes each weight that is not zero, once, under the name of the first feature that uses it. */
class WeightAuditor extends Inspector {
  readonly unnamed = new Map<number, number>();
  protected readonly output: Output;

  constructor(model: LinearModel, output: Output) {
    super(undefined, false);
    this.output = output;
    model.weights.forEach((position, index) => {
      if (model.weights.data[position] !== 0) this.unnamed.set(index, model.weights.data[position]);
    });
  }

  override inspect({ expansion, weights }: LinearModel, offset: number): void {
    const { hashes, parts, listed, end } = expansion;
    for (let at = listed; at < end; at++) {
      const index = indexOf(weights, hashes[at], offset);
      const weight = this.unnamed.get(index);
      if (weight === undefined) continue;
      this.unnamed.delete(index);
      this.output.text(
        `${weights.width > 1 ? `${offset}:` : ""}${spellParts(parts?.[at] ?? [])}:${index}:${formatGeneral(weight)}\n`,
      );
    }
  }
}

/** Writes each word's weight in every topic, once. As in VW, these do not count as audited. */
class TopicAuditor extends WeightAuditor {
  readonly #written = new Set<number>();

  override inspect({ expansion, weights, rowAt }: LinearModel): void {
    const { hashes, parts, listed, end } = expansion;
    for (let at = listed; at < end; at++) {
      const index = indexOf(weights, hashes[at], 0);
      if (this.#written.has(index)) continue;
      this.#written.add(index);
      const row = Array.from(rowAt?.(index) ?? [], (weight) => formatGeneral(weight));
      this.output.text(`\t${spellParts(parts?.[at] ?? [])}:${index}:${row.join(":")}\n`);
    }
  }
}

/** `--audit_regressor`: finds the names of a model's weights in the data that it was trained on. */
export async function auditRegressor(
  engine: Engine,
  data: DataSource,
  output: Output,
  report: (text: string) => void,
): Promise<void> {
  const hasTopics = engine.stack.layers[0].layer.topics !== undefined;
  const auditor = new (hasTopics ? TopicAuditor : WeightAuditor)(engine.stack.model, output);
  const total = auditor.unnamed.size;
  let [examples, nextRow, found] = [0, 1, 0];
  engine.stack.inspector = auditor;
  report(`the model has ${total} weights\n${HEADING}`);
  await train(engine, data, {
    onExample(): void {
      if (found === total) return;
      found = total - auditor.unnamed.size;
      if (++examples < nextRow && found < total) return;
      nextRow *= 2;
      const percent = `${Math.floor((100 * found) / total)}%`;
      report(`${String(examples).padEnd(8)} ${String(found).padStart(9)} ${percent.padStart(12)}\n`);
    },
  });
  if (found < total && !hasTopics) report(`the data names only ${found} of the ${total} weights\n`);
}
