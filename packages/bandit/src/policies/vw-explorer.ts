// A policy given by VW's flags. As in `--ccb_explore_adf`, each slot is one `--cb_explore_adf` decision among the actions
// on offer, with the slot's features added to the context.
import { OptionError, quoted, type Warnings } from "@leveret/runtime/internal";
import type { ActionProbability } from "../tasks/results.js";
import type { Decision, Distribution, EventObjects, Explorer } from "./decision.js";
import { labelledLine, undecidedLine } from "./dsjson-lines.js";
import type { DsjsonPolicy } from "./dsjson-policy.js";
import { featuresJson, nonAsciiNamespace } from "./features-json.js";
import { FieldsJson } from "./fields-json.js";
import { storedEvent } from "./objects-json.js";
import { SlotsJson } from "./slots-json.js";

export class VwExplorer implements Explorer {
  readonly fields: string | undefined;
  readonly warnings: Warnings;
  readonly #policy: DsjsonPolicy;
  readonly #fieldsJson: FieldsJson | undefined;
  #checksNamespaces: boolean;

  constructor(policy: DsjsonPolicy) {
    if (policy.fillsSlots) {
      throw new OptionError(
        "the policy must choose one of several actions, as --cb_explore_adf does; rankSlots fills slots with any such policy",
      );
    }
    if (!policy.explores) throw new OptionError("the policy must explore: use --cb_explore_adf, not --cb_adf");
    const { fields } = policy.engine.format.rules;
    this.fields = fields;
    this.warnings = policy.engine.warnings;
    this.#policy = policy;
    this.#fieldsJson = fields === undefined ? undefined : new FieldsJson(fields);
    this.#checksNamespaces = fields === undefined;
  }

  get flags(): string {
    return this.#policy.flags;
  }

  /** The features of an event without slots are the log's "c". With slots, they are the objects. */
  read(event: EventObjects): { features: string; distribution: Distribution } {
    if (!event.slots) {
      const features = featuresJson(event.context, event.actions, this.#fieldsJson);
      return { features, distribution: () => this.#predict(features) };
    }
    const given = new SlotsJson(event, this.#fieldsJson);
    const { json: features, copy } = storedEvent(event);
    const json = copy ? new SlotsJson(copy, this.#fieldsJson) : given;
    const distribution: Distribution = (slot, offered = []) =>
      this.#predict(json.ofSlot(slot, offered)).map(({ action, probability }) => ({
        action: offered[action],
        probability,
      }));
    return { features, distribution };
  }

  learn({ features, choices, slots }: Decision, rewards: readonly number[]): void {
    const json = slots && new SlotsJson(JSON.parse(features), this.#fieldsJson);
    for (const [slot, { actions, probabilities }] of choices.entries()) {
      const offered = json && [...actions].sort((a, b) => a - b);
      const action = offered ? offered.indexOf(actions[0]) : actions[0];
      const shown = json && offered ? json.ofSlot(slot, offered) : features;
      this.#policy.learn(labelledLine(shown, action, probabilities[0], rewards[slot]));
    }
  }

  loggedFeatures({ features, slots }: Decision): string {
    return slots ? new SlotsJson(JSON.parse(features), this.#fieldsJson).logged(slots) : features;
  }

  save(): Uint8Array {
    return this.#policy.engine.save();
  }

  vwModel(): Uint8Array {
    return this.#policy.engine.vwModel();
  }

  #predict(features: string): ActionProbability[] {
    const choices = this.#policy.predict(undecidedLine(features)) as ActionProbability[];
    if (this.#checksNamespaces) this.#checkNamespaces(features);
    for (const choice of choices) choice.probability = rounded(choice.probability);
    return choices;
  }

  #checkNamespaces(features: string): void {
    const namespace = nonAsciiNamespace(features);
    if (namespace === undefined) return;
    this.#checksNamespaces = false;
    this.warnings.advise(
      "non-ascii-namespace",
      `the namespace ${quoted(namespace)} starts outside ASCII, so -q :: does not cross it, and native VW cannot read a log ` +
        'that holds it; rename the key, or set the option fields: "auto"',
    );
  }
}

/** Drops the digits that are only the noise of 32 bits, so that 0.9 is reported and logged as 0.9. */
const rounded = (probability: number): number =>
  probability < 0.01 ? probability : Math.min(1, Math.round(probability * 1e7) / 1e7);
