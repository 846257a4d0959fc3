import { type NameHasher, PrefixHasher } from "@leveret/hashing/internal";
import type { FieldType } from "../options/fields-option.js";
import { letterOf } from "./letters.js";

/** What the fields of one walker share. */
export interface FieldRules {
  readonly types: ReadonlyMap<string, FieldType>;
  readonly hasher: NameHasher;
  readonly seed: number;
}

/** Drops ASCII white space and control characters at both ends, as VW's hash does. `trim` depends on Unicode's version. */
export function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/**
 * One path into an object, with its hashes. They are those of VW's text: `|user user.age:31` for a number, and
 * `|user user.city=Oslo` for a category. Tell fields apart by `path` or `hash`, since a path may get a new Field.
 */
export class Field {
  /** The last key, as it was given. */
  readonly key: string;
  /** The keys from the top down, joined by dots. */
  readonly path: string;
  /** The top-level key. Empty for the items of a top-level array. */
  readonly namespace: string;
  readonly letter: number;
  readonly namespaceHash: number;
  /** The hash of the field's number. */
  readonly hash: number;
  /** Declared for this path or the nearest above it. */
  readonly declared: FieldType | undefined;
  // The walker's cache. Objects of one shape have the same keys in the same order, so `next` saves most lookups.
  byKey: Map<string, Field> | undefined = undefined;
  byPosition: Field[] | undefined = undefined;
  first: Field | undefined = undefined;
  next: Field | undefined = undefined;
  #categories: PrefixHasher | undefined = undefined;

  /** Without a parent, this is the root. */
  constructor({ types, hasher, seed }: FieldRules, parent?: Field, key = "", isPosition = false) {
    const name = trimmed(key);
    const opensNamespace = parent?.path === "" && !isPosition;
    this.key = key;
    this.path = parent?.path ? `${parent.path}.${name}` : name;
    this.namespace = opensNamespace ? name : (parent?.namespace ?? "");
    this.letter = letterOf(this.namespace);
    this.namespaceHash = parent && !opensNamespace ? parent.namespaceHash : hasher.text(name, seed);
    this.hash = hasher.text(this.path, this.namespaceHash);
    this.declared = types.get(this.path) ?? (name === "_text" ? "text" : parent?.declared);
  }

  /** The hash of one category or word of this field. */
  categoryHash(value: string): number {
    this.#categories ??= new PrefixHasher(`${this.path}=`, this.namespaceHash);
    return this.#categories.hash(value);
  }
}
