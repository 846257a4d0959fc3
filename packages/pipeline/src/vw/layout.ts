// How a table's rows become examples. Plain data: it is saved with a model, and can go to another thread.
import type { ClassLabel } from "@leveret/table/internal";

/** A column of vectors, which is a namespace. */
export interface Namespace {
  readonly column: string;
  /** Unknown for a bandit's actions. */
  readonly size?: number;
  /**
   * As in SynapseML, the slots of a dense vector count from the hash of the column's name, and those of a sparse one
   * from 0. The training data decides, so that a vector scores the same in either form.
   */
  readonly isDense: boolean;
  /** Set if each row's own form decides instead. */
  readonly isByRow?: boolean;
}

/** A row is one example. */
export interface VectorLayout {
  readonly kind: "vectors";
  readonly namespaces: readonly Namespace[];
  readonly labelCol: string;
  readonly weightCol?: string;
  /** A classifier's classes, each with the label that the learner is given for it. */
  readonly classes?: ReadonlyMap<ClassLabel, number>;
}

/** A row is a bandit's event. */
export interface EventLayout {
  readonly kind: "events";
  readonly shared: readonly Namespace[];
  readonly actions: readonly Namespace[];
  readonly chosenActionCol: string;
  readonly labelCol: string;
  readonly probabilityCol: string;
  readonly weightCol?: string;
}

/** A row holds one example as text. */
export interface TextLayout {
  readonly kind: "text";
  readonly inputCol: string;
}

export type Layout = VectorLayout | EventLayout | TextLayout;

export function namespacesIn(layout: VectorLayout | EventLayout): readonly Namespace[] {
  return layout.kind === "vectors" ? layout.namespaces : [...layout.shared, ...layout.actions];
}

/** The columns that training reads. */
export function columnsOf(layout: Layout): string[] {
  if (layout.kind === "text") return [layout.inputCol];
  const others = layout.kind === "vectors" ? [] : [layout.chosenActionCol, layout.probabilityCol];
  const names = [...namespacesIn(layout).map(({ column }) => column), layout.labelCol, layout.weightCol, ...others];
  return [...new Set(names)].filter((name) => name !== undefined);
}
