import type { BatchBuilder } from "../examples/batch-builder.js";
import type { Field } from "../examples/field.js";
import { type FieldVisitor, FieldWalker } from "../examples/field-walker.js";
import { fieldTypesIn } from "../options/fields-option.js";

/** Hashes objects into a batch under the option `fields`. */
export class FieldHasher implements FieldVisitor {
  readonly #builder: BatchBuilder;
  readonly #walker: FieldWalker;
  /** A field of the namespace that is open. */
  #open: Field | undefined = undefined;

  /** `fields` is the option's word. */
  constructor(builder: BatchBuilder, fields: string) {
    this.#builder = builder;
    this.#walker = new FieldWalker(fieldTypesIn(fields), builder.rules.seed, builder.rules.hash);
  }

  addFeatures(input: unknown): void {
    this.#open = undefined;
    this.#walker.walk(input, this);
    this.#closeNamespace();
  }

  number(field: Field, value: number): void {
    const rounded = Math.fround(value);
    if (rounded === 0) return;
    if (field.namespace !== this.#open?.namespace) this.#openNamespace(field);
    const { features, wordForms } = this.#builder;
    features.add(field.hash, rounded, features.names && { namespace: field.namespace, name: field.path });
    wordForms?.addText(field.key, rounded, field.letter, field.namespaceHash);
  }

  category(field: Field, value: string): void {
    if (field.namespace !== this.#open?.namespace) this.#openNamespace(field);
    const { features, wordForms } = this.#builder;
    const name = features.names && { namespace: field.namespace, name: `${field.path}=${value}` };
    features.add(field.categoryHash(value), 1, name);
    wordForms?.addText(value, 1, field.letter, field.namespaceHash);
  }

  #openNamespace(field: Field): void {
    this.#closeNamespace();
    this.#open = field;
    const { crossed } = this.#builder;
    const { letter, namespaceHash, namespace } = field;
    if (crossed.isNews(letter, namespaceHash)) crossed.note(letter, namespaceHash, namespace);
  }

  #closeNamespace(): void {
    if (this.#open) this.#builder.closeNamespace(this.#open.letter, this.#open.namespaceHash);
  }
}
