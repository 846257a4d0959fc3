import type { Engine, Layer } from "@leveret/learner/internal";

/** Figures of `--extra_metrics`. They are kept apart by type, since VW's file orders and prints them by it. */
export interface MetricGroup {
  readonly counts?: Readonly<Record<string, number>>;
  readonly floats?: Readonly<Record<string, number>>;
  readonly texts?: Readonly<Record<string, string>>;
  readonly groups?: Readonly<Record<string, MetricGroup>>;
}

export interface MeasuredLayer extends Layer {
  /** Its groups, by VW's names for them. */
  metrics(): Record<string, MetricGroup>;
}

/** The groups of every layer that has some. */
export function metricGroups({ stack }: Engine): Record<string, MetricGroup> {
  return Object.assign({}, ...stack.layers.map(({ layer }) => (layer as Partial<MeasuredLayer>).metrics?.()));
}
