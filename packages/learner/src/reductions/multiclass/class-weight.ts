// Class weights (`--classweight`). Multiplies the importance of each example that is learned by its class's factor.
import { OptionError, quoted } from "@leveret/runtime/internal";
import type { Layer } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classOptions } from "./class-options.js";
import { CLASSIFIER } from "./class-task.js";
import type { Classifier, ClassQuery } from "./classifier.js";

function factorsFrom(words: readonly string[], names: readonly string[] = []): Map<number, number> {
  const items = words.flatMap((word) => word.split(",")).filter(Boolean);
  return new Map(
    items.map((item) => {
      const [name, factor] = item.split(":");
      if (!names.includes(name) && !/^[+-]?\d+$/.test(name)) {
        throw new OptionError(`--classweight: ${quoted(name)} is neither a whole number nor one of --named_labels`);
      }
      return [names.includes(name) ? names.indexOf(name) + 1 : Number(name), Math.fround(Number(factor))];
    }),
  );
}

export const classWeight: Reduction = {
  name: "class-weight",
  options: [classOptions.classWeight],
  provides: "same",
  build(stack: Stack): Layer {
    const { settings } = stack;
    const { csoaa, csoaaLdf, wapLdf, multilabelOaa, namedLabels } = classOptions;
    // Under these the labels that reach this layer are not classes.
    settings.refuseTogether(classOptions.classWeight, csoaa, csoaaLdf, wapLdf, multilabelOaa);
    const factors = factorsFrom(settings.get(classOptions.classWeight), settings.get(namedLabels)?.split(","));
    const applyWeight = (query: Query | ClassQuery): void => {
      query.weight = Math.fround(query.weight * (factors.get(Math.trunc(query.label)) ?? 1));
    };

    const { kind, layer } = stack.baseOf([REGRESSOR, CLASSIFIER]);
    if (kind === CLASSIFIER) {
      const base = layer as Classifier;
      const classifier: Classifier = {
        width: base.width,
        keepsFeatures: true,
        classes: base.classes,
        predict: (query) => base.predict(query),
        learn(query: ClassQuery): void {
          applyWeight(query);
          base.learn(query);
        },
      };
      return classifier;
    }
    const base = layer as Regressor;
    const regressor: Regressor = {
      width: base.width,
      keepsFeatures: true,
      // VW predicts first here whatever the base, which matters to one that draws random numbers.
      predictsApart: true,
      predict: (query) => base.predict(query),
      learn(query: Query): void {
        applyWeight(query);
        base.learn(query);
      },
      update(query: Query): void {
        applyWeight(query);
        base.update(query);
      },
      sensitivity: (query) => base.sensitivity(query),
    };
    return regressor;
  },
};
