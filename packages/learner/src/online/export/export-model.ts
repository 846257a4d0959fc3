import { described, OptionError } from "@leveret/runtime/internal";
import type { Engine } from "../../api/engine.js";
import type { Ensemble } from "../experts/ensemble.js";
import type { OnlineClassifier } from "../online-classifier.js";
import { Sections } from "../sections.js";
import { EXPORT_KIND } from "./format.js";
import { fromLearner } from "./from-learner.js";
import { fromOnline } from "./from-online.js";
import { compress } from "./prune.js";

/**
 * A small copy of a model, for prediction alone, with its weights pruned and quantized. It takes an `OnlineClassifier`
 * or an `OnlineRegressor`, for `ExportedOnlineModel.load`; or a linear `Learner` with any optimizer, `binary` or `oaa`, for
 * `ExportedLearner.load`.
 * Throws an `OptionError` for a learner with any other reduction.
 */
export function exportModel(model: { save(): Uint8Array; predict(input: never): unknown }): Uint8Array {
  // By their members, since `instanceof` would bring every kind of model into a bundle.
  const { engine, ensemble } = (model ?? {}) as { engine?: Engine; ensemble?: Ensemble };
  if (!engine && !ensemble) {
    throw new OptionError(
      `exportModel takes an OnlineClassifier, an OnlineRegressor or a Learner, not ${described(model)}`,
    );
  }
  const [description, lists] = engine ? fromLearner(engine) : fromOnline(model as OnlineClassifier);
  const sections = Sections.empty(EXPORT_KIND);
  const tables = lists.map((list, at) => {
    const [quantization, bytes] = compress(list);
    sections.setNumbers(`weights/${at}`, bytes);
    return quantization;
  });
  sections.setJson("model", { ...description, tables });
  return sections.write();
}
