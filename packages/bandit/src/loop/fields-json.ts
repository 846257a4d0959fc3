// Objects as VW's JSON under the option `fields`. Each top-level key becomes a namespace of flat features, so that
// native VW reads the log as it reads any other.
import { type Field, type FieldVisitor, FieldWalker, fieldTypesIn } from "@leveret/learner/internal";
import { bounded, keyJson, type ObjectJson, stringJson } from "./features-json.js";

export class FieldsJson implements ObjectJson, FieldVisitor {
  readonly #walker: FieldWalker;
  #json = "";
  #openNamespace: string | undefined = undefined;
  /** Tells an action's feature from the context's feature with the same path. */
  #prefix = "";

  /** `fields` is the option's word. */
  constructor(fields: string) {
    this.#walker = new FieldWalker({ id: "category", ...fieldTypesIn(fields) });
  }

  context(context: Record<string, unknown>): string {
    return this.#members(context, "");
  }

  action(action: Record<string, unknown>, id: string): string {
    // An id that a class inherits, or gives by a getter, is not among the fields.
    const hasId = Object.prototype.propertyIsEnumerable.call(action, "id") && !action.toJSON;
    const members = this.#members(action, "action.");
    return hasId ? members : `${this.#members({ id }, "action.")}${members && ","}${members}`;
  }

  number(field: Field, value: number): void {
    if (value !== 0) this.#add(field, keyJson(this.#prefix + field.path) + value);
  }

  category(field: Field, value: string): void {
    const name = `${this.#prefix}${field.path}=${value}`;
    this.#add(field, `${stringJson(name.startsWith("_") ? `@${name}` : name)}:true`);
  }

  #members(object: object, prefix: string): string {
    [this.#json, this.#openNamespace, this.#prefix] = ["", undefined, prefix];
    this.#walker.walk(object, this);
    return this.#json && `${this.#json}}`;
  }

  #add({ namespace }: Field, member: string): void {
    let before = ",";
    if (namespace !== this.#openNamespace) {
      // VW's wildcards pass over a namespace that starts outside printable ASCII.
      const key = keyJson(/^[!-~]/.test(namespace) ? namespace : `@${namespace}`);
      before = `${this.#json && "},"}${key}{`;
      this.#openNamespace = namespace;
    }
    this.#json = bounded(this.#json + before + member);
  }
}
