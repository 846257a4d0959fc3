import { BatchBuilder, BLANK, EXACT_LABEL, type FeatureRules } from "@leveret/learner/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { Row, Table } from "@leveret/table/internal";
import { cellAt } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import type { EventLayout } from "./layout.js";
import { NamespaceWriter } from "./namespace-writer.js";
import type { RowWriter } from "./row-writer.js";
import { float32 } from "./vector-writer.js";

type Cells = (column: string) => unknown;

/** Writes each row as a bandit's event: a shared line, and a line for each action. */
export class EventWriter implements RowWriter {
  readonly batch: BatchBuilder;
  readonly #layout: EventLayout;
  readonly #shared: readonly NamespaceWriter[];
  readonly #actions: readonly NamespaceWriter[];

  constructor(layout: EventLayout, rules: FeatureRules) {
    this.batch = new BatchBuilder(rules);
    this.#layout = layout;
    this.#shared = layout.shared.map((namespace) => new NamespaceWriter(this.batch, namespace));
    this.#actions = layout.actions.map((namespace) => new NamespaceWriter(this.batch, namespace));
  }

  open(table: Table, withLabels: boolean): (row: number) => void {
    return (row) => this.#write((column) => cellAt(table.column(column), row), withLabels);
  }

  write(row: Row, withLabel = false): void {
    this.#write((column) => row[column], withLabel);
  }

  #write(cell: Cells, withLabel: boolean): void {
    const lists = this.#actionLists(cell);
    const count = lists[0].length;
    const [chosen, label] = withLabel ? this.#outcome(cell, count) : [0, ""];
    const weight = withLabel ? this.#weight(cell) : 1;
    for (const namespace of this.#shared) namespace.writeCell(cell(namespace.column));
    this.#closeLine("shared", weight);
    for (let action = 0; action < count; action++) {
      for (let c = 0; c < lists.length; c++) this.#actions[c].writeCell(lists[c][action]);
      this.#closeLine(action + 1 === chosen ? label : "", weight);
    }
    this.batch.closeExample(BLANK);
  }

  #actionLists(cell: Cells): unknown[][] {
    const lists = this.#actions.map(({ column }) => {
      const list = cell(column);
      if (Array.isArray(list) && list.length > 0) return list;
      throw badValue(column, list, "an array with a vector for each action, and at least one");
    });
    const mismatch = lists.findIndex((list) => list.length !== lists[0].length);
    if (mismatch < 0) return lists;
    const [first, other] = [0, mismatch].map((c) => `${quoted(this.#actions[c].column)} has ${lists[c].length}`);
    throw new DataError(`the columns differ in their number of actions: ${first}, and ${other}`);
  }

  #outcome(cell: Cells, count: number): [chosen: number, label: string] {
    const { chosenActionCol, labelCol, probabilityCol } = this.#layout;
    const chosen = cell(chosenActionCol) as number;
    if (!(Number.isInteger(chosen) && chosen >= 1 && chosen <= count)) {
      throw badValue(chosenActionCol, chosen, `an action from 1 to ${count}, for the chosen action counts from 1`);
    }
    const probability = cell(probabilityCol) as number;
    if (!(Math.fround(probability) > 0 && probability <= 1)) {
      throw badValue(probabilityCol, probability, "a probability above 0 and at most 1");
    }
    return [chosen, `${chosen}:${float32(labelCol, cell(labelCol))}:${probability}`];
  }

  #weight(cell: Cells): number {
    const { weightCol } = this.#layout;
    const weight = weightCol === undefined ? 1 : float32(weightCol, cell(weightCol));
    if (weight < 0) throw badValue(weightCol as string, weight, "a weight of 0 or more");
    return weight;
  }

  #closeLine(label: string, weight: number): void {
    this.batch.writeText(label);
    this.batch.closeLabel();
    this.batch.closeExample(EXACT_LABEL, weight);
  }
}
