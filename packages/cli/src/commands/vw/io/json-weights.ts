// `--dump_json_weights_experimental`, in VW's layout.
import { type Engine, gdSettings, type Output, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { fileOptions } from "../../../options/command-options.js";

/** Reductions that keep what they learn outside the weights. */
const WITHOUT_WEIGHTS = ["kernel-svm", "marginal"];

/** Fails before training if the model could not be written. */
export function checkJsonWeights({ stack: { layers } }: Engine, given: Settings): void {
  if (!given.has(fileOptions.jsonWeights)) return;
  const other = layers.find(({ reduction }) => WITHOUT_WEIGHTS.includes(reduction.name))?.reduction;
  if (other)
    throw new OptionError(`--${fileOptions.jsonWeights.flag} cannot hold what --${other.options[0].flag} learns`);
  if (given.has(fileOptions.jsonWeightState) && layers.at(-1)?.reduction.name !== "gradient-descent")
    throw new OptionError(`--${fileOptions.jsonWeightState.flag} needs the default optimizer`);
}

export function writeJsonWeights({ stack, settings }: Engine, given: Settings, output: Output): void {
  const { model, inspector, training } = stack;
  const { data } = model.weights;
  const names = given.has(fileOptions.jsonWeightNames) ? inspector?.namesOf(model) : undefined;
  const { adaptive, normalized, hasRates } = gdSettings(settings, training);
  let separator = "";
  output.text('{"weights":[');
  model.weights.forEach((position, index) => {
    const value = model.trueWeight(data[position]);
    if (value === 0) return;
    const { parts, offset = null } = names?.get(index) ?? {};
    const terms = parts?.map(({ name, namespace, value = null }) => ({
      name,
      namespace: namespace || (name === "Constant" ? "" : " "),
      string_value: value,
    }));
    const state = {
      adaptive: hasRates && adaptive ? data[position + 1] : null,
      normalized: hasRates && normalized ? data[position + 2] : null,
    };
    const weight = {
      ...(names && { terms: terms ?? null, offset }),
      index,
      value,
      ...(given.has(fileOptions.jsonWeightState) && { gd_extra_online_state: state }),
    };
    output.text(separator + JSON.stringify(weight));
    separator = ",";
  });
  output.text("]}");
}
