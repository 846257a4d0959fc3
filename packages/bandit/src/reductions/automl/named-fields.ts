import type { ModelFields } from "@leveret/learner/internal";
import { ModelError } from "@leveret/runtime/internal";
import { formatShortest, formatShortestFloat } from "../../labels/shortest-number.js";

/**
 * Fields in the layout of VW's later reductions: nested lists after their lengths, and `path = value` in a readable
 * model. Like `ModelFields.field`, each method both reads and writes.
 */
export class NamedFields {
  readonly #fields: ModelFields;
  readonly #path: string;

  constructor(fields: ModelFields, path: string) {
    this.#fields = fields;
    this.#path = path;
  }

  get reading(): boolean {
    return this.#fields.reading;
  }

  under(name: string): NamedFields {
    return new NamedFields(this.#fields, this.#path + name);
  }

  number(name: string, type: Parameters<ModelFields["field"]>[1], value: number): number {
    const format = type === "float32" ? formatShortestFloat : formatShortest;
    const result = this.#field(name, type, value, format);
    this.require(!Number.isNaN(result), `${name} is not a number`);
    return result;
  }

  flag(name: string, value: boolean): boolean {
    return this.#field(name, "uint8", Number(value), () => String(value)) !== 0;
  }

  choice<Name extends string>(name: string, names: readonly Name[], value: Name): Name {
    const index = this.#field(name, "uint32", names.indexOf(value), () => value);
    this.require(index < names.length, `${name} is out of range`);
    return names[index];
  }

  /** When reading, `describe` is given an item from `create` to fill in. */
  list<Item>(items: readonly Item[], create: () => Item, describe: (fields: NamedFields, item: Item) => Item): Item[] {
    return this.#sequence(items, create, (item, at) => describe(this.under(`[${at}]`), item));
  }

  /** A map, as its entries in order of key. */
  map<Key>(
    entries: readonly [Key, number][],
    blankKey: Key,
    describeKey: (fields: NamedFields, key: Key) => Key,
    type: "uint64" | "float64",
  ): [Key, number][] {
    return this.#sequence<[Key, number]>(
      entries,
      () => [blankKey, 0],
      ([key, value], at) => [describeKey(this.under(`.key${at}`), key), this.number(`[key${at}]`, type, value)],
    );
  }

  /** Refuses a stored model in which this does not hold. */
  require(holds: boolean, fault: string): void {
    if (!holds && this.reading) throw new ModelError(`the model is damaged: in ${this.#path}, ${fault}`);
  }

  #sequence<Item>(items: readonly Item[], create: () => Item, describe: (item: Item, at: number) => Item): Item[] {
    const length = this.number(".size()", "uint32", items.length);
    // Grown an item at a time, since a damaged length could be billions.
    const described: Item[] = [];
    for (let at = 0; at < length; at++) described.push(describe(this.reading ? create() : items[at], at));
    return described;
  }

  #field(
    name: string,
    type: Parameters<ModelFields["field"]>[1],
    value: number,
    format: (value: number) => string,
  ): number {
    const fields = this.#fields;
    if (fields.reading || !fields.asText) return fields.field(this.#path + name, type, value);
    fields.output.text(`${this.#path}${name} = ${format(value)}\n`);
    return value;
  }
}
