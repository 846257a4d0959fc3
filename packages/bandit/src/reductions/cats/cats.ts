// `--cats N` and `--cats_pdf N`: their flags, and what they predict and report. cats-policy.ts has the algorithm.
import {
  Byte,
  bandwidthOptions,
  type Example,
  type ExampleWriter,
  formatFixed,
  type Kind,
  type Output,
  type ProgressCells,
  type Reduction,
  type RunStats,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { type ContinuousLabel, ContinuousLabels } from "../../labels/continuous-label.js";
import { formatShortestFloat, writeShortestFloat } from "../../labels/shortest-number.js";
import { catsOptions } from "../../options/cats-options.js";
import { isFamilyOn } from "../../options/option-families.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { checkExploration } from "../cb-explore-adf/explorer.js";
import { ActionRange } from "./action-range.js";
import { CatsPolicy } from "./cats-policy.js";

const { cats, catsPdf, catsTree, pmfToPdf, getPmf, cbExplorePdf, samplePdf, cbifyReg, cbDiscrete } = catsOptions;

type Examples = readonly Example<ContinuousLabel>[];

const brief = (value: number): string => formatFixed(value, 2).replace(/\.?0+$/, "");

/** Predicts a density. As in VW, the loss is the logged cost. */
class DensityTask implements Task<ContinuousLabel> {
  readonly labels: ContinuousLabels;
  readonly multiline = false;
  protected readonly policy: CatsPolicy;

  constructor(policy: CatsPolicy) {
    this.policy = policy;
    this.labels = new ContinuousLabels(policy.range.min, policy.range.max);
  }

  run(examples: Examples, learning: boolean): void {
    const example = examples[0];
    this.policy.predict(example, example.label);
    if (learning && example.labelled && !example.heldOut) this.policy.learn(example, example.label, example.weight);
  }

  record(examples: Examples, stats: RunStats): void {
    const { heldOut, labelled, label, weight } = examples[0];
    stats.add(heldOut, labelled, labelled ? this.loss(label) * weight : 0, weight, this.policy.featureCount);
    stats.labelSum += weight;
  }

  protected loss(label: ContinuousLabel): number {
    return label.cost;
  }

  prediction(): unknown {
    return this.policy.density.toArray();
  }

  protected spell(format: (value: number) => string): string {
    const segments = this.policy.density.toArray();
    return segments.map(({ left, right, density }) => `${format(left)}-${format(right)}:${format(density)}`).join();
  }

  progress([{ labelled, heldOut, label }]: Examples): ProgressCells {
    return {
      label: labelled && !heldOut ? `{${[label.action, label.cost, label.density].map(brief).join()}}` : "unknown",
      prediction: this.spell(brief),
      features: this.policy.featureCount,
    };
  }

  writePrediction(_examples: Examples, output: Output): void {
    output.text(`${this.spell(formatShortestFloat)}\n\n`);
  }
}

/** Draws an action from the density. The loss estimates its cost. */
class SampledTask extends DensityTask {
  override run(examples: Examples, learning: boolean): void {
    super.run(examples, learning);
    this.policy.sample(examples[0]);
  }

  protected override loss(label: ContinuousLabel): number {
    return this.policy.estimatedCost(label);
  }

  /** An object's `_tag` may hold the seed, so it is kept even without a label. */
  write(writer: ExampleWriter, input: unknown, label: unknown, importance: number): void {
    const tag = (input as { _tag?: unknown } | null | undefined)?._tag;
    const spelt = label === undefined ? "" : typeof label === "string" ? label : this.labels.spell(label);
    writer.object(input, spelt, importance, typeof tag === "string" ? tag : undefined);
  }

  override prediction(): unknown {
    return { ...this.policy.drawn };
  }

  protected override spell(format: (value: number) => string): string {
    return `${format(this.policy.drawn.action)},${format(this.policy.drawn.density)}`;
  }

  override writePrediction(_examples: Examples, output: Output): void {
    writeShortestFloat(output, this.policy.drawn.action);
    output.byte(Byte.Comma);
    writeShortestFloat(output, this.policy.drawn.density);
    output.byte(Byte.Newline);
  }
}

export const CONTINUOUS: Kind<CatsPolicy> = {
  name: "continuous actions",
  task: (top, { settings }) => (settings.has(cats) ? new SampledTask(top) : new DensityTask(top)),
};

/** VW builds CATS from five reductions, and its models hold the flag of each. */
function implyParts({ settings }: Stack, main: typeof cats, leaves: number): void {
  for (const part of [catsPdf, pmfToPdf, catsTree]) {
    settings.imply(part, String(leaves));
    if (settings.get(part) === leaves) continue;
    throw new OptionError(`--${main.flag} ${leaves} cannot be used with --${part.flag} ${settings.get(part)}`);
  }
  for (const part of [cbExplorePdf, getPmf]) settings.imply(part);
  if (main === cats) settings.imply(samplePdf);
}

export const continuousActions: Reduction<CatsPolicy> = {
  name: "cats",
  options: [cats, catsPdf],
  provides: CONTINUOUS,
  replaces: ["numbered-actions", "simulated-classes"],
  isOn(settings) {
    settings.refuseWithout(samplePdf, cats);
    for (const part of [cbExplorePdf, pmfToPdf, getPmf, bandwidthOptions.bandwidth])
      settings.refuseWithout(part, cats, catsPdf);
    isFamilyOn(settings, catsOptions, cats, catsPdf, catsTree, cbifyReg, cbDiscrete);
    return settings.has(cats) || settings.has(catsPdf);
  },
  build(stack) {
    const { settings } = stack;
    const main = settings.has(cats) ? cats : catsPdf;
    const leaves = settings.get(main) as number;
    settings.refuseTogether(main, banditOptions.cb, banditOptions.cbExplore, banditOptions.cbType, cbDiscrete);
    if (main === catsPdf) settings.refuseTogether(main, banditOptions.cbify);
    checkExploration(stack, [], [explorationOptions.epsilon, explorationOptions.firstOnly]);
    implyParts(stack, main, leaves);
    return new CatsPolicy(stack, new ActionRange(settings, leaves, `--${main.flag}`));
  },
};
