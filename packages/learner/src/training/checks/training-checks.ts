// Warnings about training that succeeds, but gives a poor model. The checks read a sample of the examples, and never
// change a result.

import { quoted, type Warnings } from "@leveret/runtime/internal";
import { type Batch, LINE, ROW_WIDTH } from "../../examples/batch.js";
import type { FeatureName } from "../../examples/features.js";
import { InputSample } from "../../parsers/input-sample.js";
import { formatGeneral } from "../../text/format-number.js";
import type { Trainable } from "../trainable.js";
import { ConstantBaseline } from "./constant-baseline.js";
import { CrowdedWeights } from "./crowded-weights.js";
import { EmptyInteractions } from "./empty-interactions.js";
import { namesIn } from "./input-names.js";
import { LabelOrder } from "./label-order.js";
import { Outliers } from "./outliers.js";

/** The interval between sampled labels grows by 1 after each so many examples. */
const LABELS_PER_STEP = 1024;
/** The same for sampled features. */
const FEATURES_PER_STEP = 16;
const MAX_FEATURE_INTERVAL = 4096;
/** In examples: the initial budget for outlier searches, and the least that one search costs. */
const FREELY_SEARCHED = 2 ** 15;
const SEARCH_OVERHEAD = 64;
/** Labels count as sorted if they change this many times less often than shuffled ones: in a pass, and in a stream. */
const SORTED_PASS = 10;
const SORTED_STREAM = 100;
/** How many lines may lack a namespace before that is reported: in `learn`, and in a pass that has not ended. */
const LIVE_MAX_LINES = 100;
const PASS_MAX_LINES = 100_000;

/** The checks of one pass over some data, or of the calls of `learn` on one model. */
export class TrainingChecks {
  /** For a writer of examples to fill. */
  readonly inputs: InputSample;
  readonly #engine: Trainable;
  readonly #warnings: Warnings;
  /** Whether examples come one call at a time, with no end at which to report. */
  readonly #isLive: boolean;
  readonly #baseline: ConstantBaseline | undefined;
  // Each is dropped once it has nothing more to report.
  #interactions: EmptyInteractions | undefined;
  #labelOrder: LabelOrder | undefined;
  #crowding: CrowdedWeights | undefined;
  #outliers: Outliers | undefined = new Outliers();
  #head: (() => string) | undefined = undefined;
  readonly #maxLinesWithout: number;
  #seen = 0;
  #nextLabel = 0;
  #nextFeatures = 0;
  /** Examples searched for an outlier. */
  #searched = 0;

  constructor(engine: Trainable, isLive: boolean) {
    const { settings, stack, task, format } = engine;
    this.inputs = new InputSample(format);
    this.#engine = engine;
    this.#warnings = engine.warnings;
    this.#isLive = isLive;
    this.#maxLinesWithout = isLive ? LIVE_MAX_LINES * (task.multiline ? 10 : 1) : PASS_MAX_LINES;
    this.#interactions = new EmptyInteractions(settings);
    this.#crowding = CrowdedWeights.for(stack.model.weights.bits, stack.layers[0].layer.width);
    // An optimizer that sums over whole passes does not depend on the order, and its last loss may be of a rejected step.
    const isOnline = !stack.layers.some(({ layer }) => layer.allreduce === "sums");
    this.#baseline = isOnline ? ConstantBaseline.for(settings, stack.stats) : undefined;
    this.#labelOrder = isOnline && !task.multiline ? new LabelOrder() : undefined;
    stack.model.takeLargestRescale();
  }

  /** `head` gives the first lines of a file or stream, from which warnings take names. */
  readNamesFrom(head: (() => string) | undefined): void {
    this.#head = head;
  }

  /** Follows the learning of some examples of a batch. Its first line has the number `firstLine`, or 0 if it has none. */
  observe(batch: Batch, from: number, to: number, firstLine: number): void {
    const rescale = this.#outliers && this.#engine.stack.model.takeLargestRescale();
    if (rescale) this.#findOutlier(batch, from, to, firstLine, rescale.value);
    if (this.#interactions) this.#observeNamespaces(this.#interactions, batch, from, to);
    if (this.#crowding) this.#observeCrowding(this.#crowding, batch, from, to);
    const offset = from - this.#seen;
    this.#seen += to - from;
    if (this.#nextLabel < this.#seen) this.#sampleLabels(batch, offset);
    if (this.#nextFeatures < this.#seen) this.#sampleFeatures(batch, offset);
    if (this.#baseline?.update() && this.#isLive) this.#advise("best-constant", this.#baseline.liveWarning());
  }

  /** Later passes have the same examples, so only the loss is followed from here on. */
  endPass(): void {
    if (this.#head) this.inputs.checkJson(this.#head, (kind, message) => this.#advise(kind, message));
    if (this.#interactions && this.#seen > 0) this.#reportEmptyInteraction(this.#interactions);
    if (this.#labelOrder?.isSorted(SORTED_PASS)) this.#reportSorted();
    this.#interactions = this.#labelOrder = this.#outliers = this.#crowding = this.#head = undefined;
  }

  endRun(): void {
    this.#advise("best-constant", this.#baseline?.finalWarning());
  }

  /** `offset` turns a count of examples into an index in the batch. */
  #sampleLabels(batch: Batch, offset: number): void {
    while (this.#labelOrder && this.#nextLabel < this.#seen) {
      this.#labelOrder.add(batch, offset + this.#nextLabel);
      this.#nextLabel += 1 + Math.floor(this.#nextLabel / LABELS_PER_STEP);
      if (this.#isLive && this.#labelOrder.isSorted(SORTED_STREAM)) this.#reportSorted();
    }
  }

  #sampleFeatures(batch: Batch, offset: number): void {
    while (this.#outliers && this.#nextFeatures < this.#seen) {
      this.#outliers.sample(batch, offset + this.#nextFeatures);
      this.#nextFeatures += 1 + Math.min(MAX_FEATURE_INTERVAL, Math.floor(this.#nextFeatures / FEATURES_PER_STEP));
    }
  }

  #observeNamespaces(interactions: EmptyInteractions, batch: Batch, from: number, to: number): void {
    interactions.add(batch, from, to);
    if (interactions.hasSeenAll) this.#interactions = undefined;
    else if (interactions.lines >= this.#maxLinesWithout) this.#reportEmptyInteraction(interactions);
  }

  #observeCrowding(crowding: CrowdedWeights, batch: Batch, from: number, to: number): void {
    crowding.add(batch, from, to);
    const warning = crowding.warning();
    this.#advise("crowded", warning);
    if (warning || crowding.hasReadEnough) this.#crowding = undefined;
  }

  #reportEmptyInteraction(interactions: EmptyInteractions): void {
    this.#interactions = undefined;
    const namespaces = new Set([...this.#names().values()].map(({ namespace }) => namespace));
    const usesVwRule = this.inputs.hasObjects && this.#engine.format.rules.fields === undefined;
    const hint = usesVwRule ? '. With fields: "auto", each top-level key is the namespace of all that is under it' : "";
    this.#advise("empty-interaction", interactions.warning([...namespaces], hint));
  }

  #reportSorted(): void {
    this.#labelOrder = undefined;
    this.#advise(
      "sorted-labels",
      "the examples are sorted by label, so the model mostly learns the last labels; shuffle them",
    );
  }

  #findOutlier(batch: Batch, from: number, to: number, firstLine: number, size: number): void {
    // Rare features rescale often, so the search is limited to a small share of the examples.
    if (this.#searched > FREELY_SEARCHED + this.#seen / 64) return;
    this.#searched += Math.max(to - from, SEARCH_OVERHEAD);
    const outlier = this.#outliers?.find(batch, from, to, size);
    if (!outlier) return;
    this.#outliers = undefined;
    const name = this.#names().get(outlier.hash);
    const inNamespace =
      name?.namespace && !name.name.startsWith(name.namespace) ? ` in namespace ${quoted(name.namespace)}` : "";
    const feature = name ? quoted(name.name) + inNamespace : `with the hash ${outlier.hash >>> 0}`;
    this.#advise(
      "outlier",
      `the feature ${feature} is ${formatGeneral(outlier.value)}, where it has been within ±${formatGeneral(outlier.usual)}; ` +
        "the normalized update scales a feature by its largest value, so its usual values now hardly count; " +
        "clip such values, or take their logarithm",
      firstLine && firstLine + batch.rows[(outlier.index + 1) * ROW_WIDTH + LINE],
    );
  }

  #names(): Map<number, FeatureName> {
    const { format, parserFor } = this.#engine;
    return namesIn(this.#head ? [this.#head()] : this.inputs.list(), format, parserFor);
  }

  #advise(kind: string, message: string | undefined, line = 0): void {
    if (message !== undefined) this.#warnings.adviseAt(line, kind, message);
  }
}
