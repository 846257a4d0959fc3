// `policy: "auto"`: Thompson sampling from a Bayesian linear model of the reward, on features that it makes and weighs
// itself. Chapelle and Li, "An Empirical Evaluation of Thompson Sampling", 2011.
import { OptionError, type Warnings } from "@leveret/runtime/internal";
import type { Decision, Distribution, EventObjects, Explorer } from "../decision.js";
import { checkedEvent, featuresJson, MAX_CHARACTERS } from "../features-json.js";
import { FieldsJson } from "../fields-json.js";
import { storedEvent } from "../objects-json.js";
import { SlotsJson } from "../slots-json.js";
import { AutoModel } from "./auto-model.js";
import { AUTO, loadAutoModel, saveAutoModel } from "./saved-model.js";

export class AutoExplorer implements Explorer {
  readonly fields: string;
  readonly warnings: Warnings;
  readonly #model: AutoModel;
  readonly #fieldsJson: FieldsJson;

  /** `fields` is the option's word. It replaces that of a `snapshot`. */
  constructor(fields: string | undefined, warnings: Warnings, snapshot?: Uint8Array) {
    this.#model = snapshot ? loadAutoModel(snapshot, fields) : new AutoModel(fields ?? AUTO);
    this.fields = this.#model.fields;
    this.warnings = warnings;
    this.#fieldsJson = new FieldsJson(this.fields);
  }

  get flags(): string {
    throw notInVw("flags");
  }

  /** The features are the objects as JSON. Those of the log are made only if there is one. */
  read(event: EventObjects): { features: string; distribution: Distribution } {
    checkedEvent(event.context, event.actions);
    let distribution = this.#model.read(event);
    const { json: features, copy } = storedEvent(event);
    if (copy) {
      checkedEvent(copy.context, copy.actions);
      distribution = this.#model.read(copy);
    }
    // The log repeats a path for each of its values. An event that would be too long for it must be refused now.
    if (4 * features.length * (this.#model.longestPath + 32) > MAX_CHARACTERS) {
      this.loggedFeatures({ features, choices: [], slots: event.slots?.map(() => ({ id: "" })) });
    }
    return { features, distribution };
  }

  learn({ features, choices }: Decision, rewards: readonly number[]): void {
    const event: EventObjects = JSON.parse(features);
    for (let slot = 0; slot < choices.length; slot++)
      this.#model.learn(event, slot, choices[slot].actions[0], rewards[slot]);
  }

  loggedFeatures({ features, slots }: Decision): string {
    const event: EventObjects = JSON.parse(features);
    if (slots) return new SlotsJson(event, this.#fieldsJson).logged(slots);
    return featuresJson(event.context, event.actions, this.#fieldsJson);
  }

  save(): Uint8Array {
    return saveAutoModel(this.#model);
  }

  vwModel(): Uint8Array {
    throw notInVw("model in VW's format");
  }
}

const notInVw = (what: string): OptionError =>
  new OptionError(
    `VW has no policy like "auto", so this bandit has no ${what}; store it with save(), or train a VW model from its log`,
  );
