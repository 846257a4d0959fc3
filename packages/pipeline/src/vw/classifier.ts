import { CLASSIFIER, classOptions, lossOptions, type Settings } from "@leveret/learner/internal";
import type { ParamSpecs } from "@leveret/runtime/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { ClassLabel, Schema, Table } from "@leveret/table/internal";
import { isMissing, TableStream } from "@leveret/table/internal";
import { CLASS_TYPES } from "../evaluation/classes.js";
import { FitContext, type StageFitOptions } from "../stage/fit-context.js";
import { CLASSIFICATION_PARAMS, checkThresholds, VowpalWabbitClassificationModel } from "./classification-model.js";
import { completeClasses, findClasses, MAX_INFERRED_CLASSES } from "./find-classes.js";
import { samplePrediction } from "./generic.js";
import { alignClasses, classesOfModel, warnOfUnknownClasses } from "./initial-classes.js";
import { LEARNER_PARAMS, settingsOf } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import { checkVectorColumns, scalarTask, VECTOR_PARAMS, vectorLayout } from "./vector-inputs.js";
import { labelKindError, refuseFlags, VowpalWabbitEstimator } from "./vw-estimator.js";

const PARAMS = {
  ...LEARNER_PARAMS,
  ...VECTOR_PARAMS,
  ...CLASSIFICATION_PARAMS,
  classes: {
    type: "custom",
    expected: "two or more different strings, numbers or booleans, all of one type",
    check: (value: unknown): value is readonly ClassLabel[] =>
      Array.isArray(value) &&
      value.length >= 2 &&
      new Set(value).size === value.length &&
      CLASS_TYPES.some((type) => value.every((label) => typeof label === type && !isMissing(label))),
    optional: true,
    help: "The classes, in the order of the probabilities; of two, the second is the positive one. Without it, the labels in rising order.",
  },
  labelConversion: {
    type: "boolean",
    optional: true,
    help: "Taken for SynapseML's sake, and has no effect: two classes always become -1 and 1, however they are spelt.",
  },
  numClasses: {
    type: "integer",
    optional: true,
    min: 2,
    max: 16_777_216,
    help: "The number of classes. Needed above 100, and where the data lacks one.",
  },
} as const satisfies ParamSpecs;

/** Learns to tell two or more classes apart, however their labels are spelt. */
export class VowpalWabbitClassifier extends VowpalWabbitEstimator<typeof PARAMS, VowpalWabbitClassificationModel> {
  static readonly stageName = "VowpalWabbitClassifier";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  protected override checkFlags(settings: Settings): void {
    super.checkFlags(settings);
    refuseFlags(settings, "gives no probability for each class", "ect", "csoaa", "multilabel_oaa");
    if (settings.has(classOptions.namedLabels)) throw new OptionError("give classes in place of --named_labels");
    if (settings.get(lossOptions.link) === "poisson") throw new OptionError("--link poisson gives no probability");
  }

  /** @internal */
  override classLabelCol(): string {
    return this.params.labelCol;
  }

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, classes, rawPredictionCol, probabilityCol, predictionCol } = this.params;
    checkVectorColumns(schema, this.params);
    const types = CLASS_TYPES.filter((type) => !classes || typeof classes[0] === type);
    return schema
      .add(rawPredictionCol, { type: "number" })
      .add(probabilityCol, { type: "vector" })
      .add(predictionCol, { type: schema.field(labelCol, ...types).type });
  }

  /** @internal */
  samplePrediction(): unknown {
    return samplePrediction(openEngine(this.flags, this.params.initialModel));
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<VowpalWabbitClassificationModel> {
    const { initialModel } = this.params;
    const settings = this.#settings();
    const oaa = settings.get(classOptions.oaa);
    const count = this.#classCount(oaa);
    const layout = await vectorLayout(data, this.params, this.flags);
    const classes = this.params.classes ?? (await this.#classesOf(data, count, context));
    checkThresholds(this.params.thresholds, classes);

    const isOneAgainstAll = oaa !== undefined || classes.length > 2;
    const first = settings.get(classOptions.indexing) ?? 1;
    const labels = isOneAgainstAll ? classes.map((_, place) => first + place) : binaryLabels(settings);
    const numbered = new Map(classes.map((label, place) => [label, labels[place]]));
    const flags = isOneAgainstAll && oaa === undefined ? [...this.flags, "--oaa", String(classes.length)] : this.flags;
    const engine = openEngine(flags, initialModel);
    if (!isOneAgainstAll) scalarTask(engine);
    else if (engine.stack.layers[0].kind !== CLASSIFIER) throw labelKindError();
    const state = await this.train(data, context, { ...layout, classes: numbered }, flags);
    return new VowpalWabbitClassificationModel(this.paramsFor(CLASSIFICATION_PARAMS), { ...state, isOneAgainstAll });
  }

  /** @internal The classifier with the classes that it would find among these labels. */
  async withClassesIn(labels: Table, options: StageFitOptions): Promise<this> {
    try {
      const count = this.#classCount(this.#settings().get(classOptions.oaa));
      const classes = await this.#classesOf(TableStream.from(labels), count, new FitContext(this.stageName, options));
      return this.copy({ classes });
    } catch (error) {
      throw this.named(error);
    }
  }

  /** @internal No more classes than this are ever taken. */
  get maxClasses(): number {
    return this.#classCount(this.#settings().get(classOptions.oaa)) ?? MAX_INFERRED_CLASSES;
  }

  #settings(): Settings {
    const { initialModel } = this.params;
    const settings = initialModel ? openEngine(this.flags, initialModel).settings : settingsOf(this.flags);
    this.checkFlags(settings);
    return settings;
  }

  async #classesOf(data: TableStream, count: number | undefined, context: FitContext): Promise<ClassLabel[]> {
    const { labelCol, initialModel } = this.params;
    const warn = (message: string) => context.warn(message);
    const found = await findClasses(data, labelCol, count, context);
    const previous = initialModel && classesOfModel.get(initialModel);
    // With none in common, the same classes are probably spelt in another way.
    if (previous && found.some((label) => previous.includes(label))) return alignClasses(found, previous, warn);
    const classes = completeClasses(found, labelCol, count);
    if (initialModel) warnOfUnknownClasses(classes, warn);
    return classes;
  }

  /** The number of classes, if anything but the data tells it. */
  #classCount(oaa: number | undefined): number | undefined {
    const { classes, numClasses, initialModel } = this.params;
    const counts = { classes: classes?.length, numClasses, "--oaa": oaa, initialModel: initialModel && (oaa ?? 2) };
    const [first, ...others] = Object.entries(counts).filter(([, count]) => count !== undefined);
    const other = others.find(([, count]) => count !== first[1]);
    if (other) throw new OptionError(`${first[0]} gives ${first[1]} classes, but ${other[0]} gives ${other[1]}`);
    return first?.[1];
  }
}

function binaryLabels(settings: Settings): number[] {
  return [settings.get(lossOptions.logisticMin), settings.get(lossOptions.logisticMax)];
}
