import { OptionError } from "@leveret/runtime/internal";
import type { Engine } from "../../api/engine.js";
import { expansionRules } from "../../examples/feature-rules.js";
import { ftrlOptions } from "../../optimizers/ftrl/ftrl.js";
import { N } from "../../optimizers/ftrl/proximal.js";
import { lossOptions } from "../../options/learning-options.js";
import { classOptions } from "../../reductions/multiclass/class-options.js";
import type { Classifier } from "../../reductions/multiclass/classifier.js";
import { flagOf } from "../../stack/reduction.js";
import { RATED_STRIDE, SUM_SQUARED_GRADIENTS } from "../../weights/linear-model.js";
import type { LearnerExport } from "./format.js";
import type { WeightList } from "./prune.js";

/** The reductions that leave a model linear in its features. */
const LINEAR_REDUCTIONS = ["scorer", "binary", "oaa"];
// Where --coin and --pistol keep a weight's sum of absolute gradients, and its feature's largest value.
const SUM_ABS_GRADIENTS = 2;
const MAX_ABS_VALUE = 3;
const MAX_CURVATURE = 1e100;

export function fromLearner(engine: Engine): [Omit<LearnerExport, "tables">, WeightList[]] {
  const { settings, stack, format } = engine;
  const other = stack.layers.slice(0, -1).find(({ reduction }) => !LINEAR_REDUCTIONS.includes(reduction.name));
  if (other)
    throw new OptionError(
      `only a linear learner can be exported, and this one has ${flagOf(other.reduction, settings)}`,
    );
  const top = stack.layers[0];
  const classes = top.reduction.name === "oaa" ? (top.layer as Classifier).classes : undefined;
  const model = {
    source: "learner",
    features: { ...format.rules, names: false },
    expansion: expansionRules(settings),
    syntax: format.syntax,
    min: stack.objective.min,
    max: stack.objective.max,
    link: settings.get(lossOptions.link),
    output: outputOf(engine, classes !== undefined),
    classes: classes && Array.from({ length: classes.count }, (_, at) => classes.shown(classes.first + at)),
  } as const;
  return [model, [listWeights(engine)]];
}

function outputOf({ settings }: Engine, hasClasses: boolean): LearnerExport["output"] {
  if (!hasClasses) return settings.get(lossOptions.binary) ? "sign" : "score";
  if (settings.get(classOptions.probabilities)) return "probabilities";
  return settings.get(classOptions.scores) ? "scores" : "class";
}

function listWeights(engine: Engine): WeightList {
  const { model } = engine.stack;
  const { bits, width, data } = model.weights;
  const curvatureAt = curvatureRule(engine);
  const [indices, weights, curvatures]: number[][] = [[], [], []];
  model.weights.forEach((position, index) => {
    const weight = model.trueWeight(data[position]);
    if (weight === 0) return;
    if (!Number.isFinite(weight))
      throw new OptionError("the learner has a weight that is not finite, and cannot be exported");
    indices.push(index);
    weights.push(weight);
    if (curvatureAt) curvatures.push(curvatureAt(position));
  });
  // A weight with no gradients, such as one from a model saved for prediction alone, may be of any importance.
  const isKnown = curvatures.filter((curvature) => curvature > 0).length > indices.length / 2;
  const bounded = curvatures.map((curvature) => (curvature > 0 ? Math.min(curvature, MAX_CURVATURE) : MAX_CURVATURE));
  return { bits, width, indices, weights, curvatures: isKnown ? bounded : undefined };
}

/** A weight's sum of squared gradients estimates the curvature, times the loss's dispersion (the empirical Fisher). */
function curvatureRule({ settings, stack }: Engine): ((position: number) => number) | undefined {
  const { data, stride } = stack.model.weights;
  const { loss, labelledWeight } = stack.stats;
  if (stride < RATED_STRIDE || !(loss > 0)) return undefined;
  const name = settings.get(lossOptions.lossFunction);
  const isLikelihood = name === "logistic" || name === "poisson";
  const dispersion = isLikelihood ? 1 : ((name === "hinge" || name === "quantile" ? 1 : 2) * loss) / labelledWeight;
  const unit = 1 / (dispersion * loss);
  const optimizer = stack.layers[stack.layers.length - 1].reduction.name;
  if (optimizer === "gradient-descent") return (position) => unit * data[position + SUM_SQUARED_GRADIENTS];
  if (optimizer !== "ftrl") return undefined;
  if (settings.get(ftrlOptions.ftrl)) return (position) => unit * data[position + N];
  const slope = Math.sqrt(2 * dispersion);
  return (position) => unit * slope * data[position + SUM_ABS_GRADIENTS] * data[position + MAX_ABS_VALUE];
}
