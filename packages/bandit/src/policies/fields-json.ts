// Objects as VW's JSON under the option `fields`. Each top-level key becomes a namespace of flat features, so that
// native VW reads the log as it reads any other.
import { type Field, type FieldVisitor, FieldWalker, fieldTypesIn } from "@leveret/learner/internal";
import type { EventObjects } from "./decision.js";
import { bounded, GIVEN, keyJson, type ObjectJson, SLOT, stringJson } from "./features-json.js";
import { objectsJson } from "./objects-json.js";

export class FieldsJson implements ObjectJson, FieldVisitor {
  readonly #walker: FieldWalker;
  #json = "";
  #openNamespace: string | undefined = undefined;
  /** While an action is written: the event's context. */
  #context: object | undefined = undefined;
  /** Tells an action's features from the context's, under a key that both have. */
  #prefix = "";
  readonly #fields: string;

  /** `fields` is the option's word. */
  constructor(fields: string) {
    this.#fields = fields;
    this.#walker = new FieldWalker({ id: "category", ...fieldTypesIn(fields) });
  }

  context(context: Record<string, unknown>): string {
    return this.#members(context, undefined);
  }

  action(action: Record<string, unknown>, id: string, context: object): string {
    // An id that a class inherits, or gives by a getter, is not among the fields.
    const hasId = Object.prototype.propertyIsEnumerable.call(action, "id") && !action.toJSON;
    const members = this.#members(action, context);
    return hasId ? members : `${this.#members({ id }, context)}${members && ","}${members}`;
  }

  slot(slot: Record<string, unknown>): string {
    return this.#members({ [SLOT]: slot }, undefined) || `"${SLOT}":{}`;
  }

  /** The objects themselves, under a key that VW skips. Evaluation gives them to the policies that need them. */
  given(event: EventObjects): string {
    return `,"${GIVEN}":${objectsJson({ fields: this.#fields, ...event })}`;
  }

  number(field: Field, value: number): void {
    if (value === 0) return;
    this.#startMember(field);
    this.#json = bounded(this.#json + keyJson(this.#prefix + field.path) + value);
  }

  category(field: Field, value: string): void {
    this.#startMember(field);
    const name = `${this.#prefix}${field.path}=${value}`;
    this.#json = bounded(`${this.#json}${stringJson(name.startsWith("_") ? `@${name}` : name)}:true`);
  }

  #members(object: object, context: object | undefined): string {
    [this.#json, this.#openNamespace, this.#context] = ["", undefined, context];
    this.#walker.walk(object, this);
    return this.#json && `${this.#json}}`;
  }

  #startMember({ namespace }: Field): void {
    if (namespace === this.#openNamespace) {
      this.#json += ",";
      return;
    }
    // Native VW crashes on a JSON namespace that starts outside ASCII, and its wildcards pass over a blank one.
    this.#json += `${this.#json && "},"}${keyJson(/^[!-~]/.test(namespace) ? namespace : `@${namespace}`)}{`;
    this.#openNamespace = namespace;
    this.#prefix = this.#context && Object.hasOwn(this.#context, namespace) ? "action." : "";
  }
}
