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
    if (rounded !== 0) this.#add(field, field.hash, rounded, undefined);
  }

  category(field: Field, value: string): void {
    this.#add(field, field.categoryHash(value), 1, value);
  }

  #add(field: Field, hash: number, value: number, category: string | undefined): void {
    if (field.namespace !== this.#open?.namespace) this.#openNamespace(field);
    const { features, affixSpelling } = this.#builder;
    if (features.names || affixSpelling) this.#addName(field, value, category);
    const { end } = features;
    if (end === features.hashes.length) features.reserve(1);
    features.hashes[end] = hash;
    features.values[end] = value;
    features.end = end + 1;
  }

  #addName({ namespace, path, key, letter, namespaceHash }: Field, value: number, category: string | undefined): void {
    const { features, affixSpelling } = this.#builder;
    if (features.names)
      features.names[features.end] = { namespace, name: category === undefined ? path : `${path}=${category}` };
    affixSpelling?.addText(category ?? key, value, letter, namespaceHash);
  }

  #openNamespace(field: Field): void {
    this.#closeNamespace();
    this.#open = field;
    const { crossed } = this.#builder;
    const { letter, namespaceHash, namespace } = field;
    if (crossed.isNewNamespace(letter, namespaceHash)) crossed.note(letter, namespaceHash, namespace);
  }

  #closeNamespace(): void {
    if (this.#open) this.#builder.closeNamespace(this.#open.letter, this.#open.namespaceHash);
  }
}
