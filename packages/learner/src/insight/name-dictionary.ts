import { decodeUtf8, encodeUtf8, ModelError } from "@leveret/runtime/internal";
import type { Expansion } from "../examples/expansion.js";
import { type FeatureName, NO_NAME } from "../examples/features.js";
import type { ModelFields } from "../model/fields.js";

/** At a few hundred bytes a name, this many take about 1 GB. */
export const MAX_NAMES = 2 ** 22;

/** A feature as people read it. The parts of an interaction are joined by `*`, and a category follows `=`. */
export interface ReadableName {
  readonly namespace: string;
  readonly feature: string;
}

export function readableName(parts: readonly FeatureName[]): ReadableName {
  return {
    namespace: parts.map(({ namespace }) => namespace).join("*"),
    feature: parts.map(({ name, value }) => (value === undefined ? name : `${name}=${value}`)).join("*"),
  };
}

/** The name of every feature that has been learnt from, by its whole 32-bit hash, so that it holds for any `-b`. */
export class NameDictionary {
  readonly names = new Map<number, readonly FeatureName[]>();
  readonly #isClosed: () => boolean;
  readonly #onFull: () => void;

  constructor(isClosed: () => boolean, onFull: () => void) {
    this.#isClosed = isClosed;
    this.#onFull = onFull;
  }

  note({ hashes, parts, start, end }: Expansion): void {
    if (!parts || this.#isClosed()) return;
    const { names } = this;
    for (let at = start; at < end; at++) {
      if (names.has(hashes[at]) || parts[at].includes(NO_NAME)) continue;
      if (names.size < MAX_NAMES) names.set(hashes[at], parts[at]);
      else this.#onFull();
    }
  }

  extraState(fields: ModelFields): void {
    const number = (value: number): number => fields.field("a name", "uint32", value);
    const text = (value = ""): string => {
      if (fields.reading) return decodeUtf8(fields.bytes, fields.skip(number(0), "a name"), fields.at);
      const bytes = encodeUtf8(value);
      number(bytes.length);
      fields.output.bytes(bytes);
      return value;
    };
    const part = (given: FeatureName = NO_NAME): FeatureName => {
      const [namespace, name] = [text(given.namespace), text(given.name)];
      const hasValue = fields.field("a name", "uint8", Number(given.value !== undefined)) === 1;
      return hasValue ? { namespace, name, value: text(given.value) } : { namespace, name };
    };
    const count = number(this.names.size);
    if (count > MAX_NAMES) throw new ModelError(`the model has more than ${MAX_NAMES} names`);
    const written = this.names.entries();
    for (let left = count; left > 0; left--) {
      const [given, parts] = (fields.reading ? undefined : written.next().value) ?? [0, []];
      const hash = number(given >>> 0) | 0;
      const length = fields.field("a name", "uint8", parts.length);
      const read = Array.from({ length }, (_, index) => part(parts[index]));
      if (fields.reading) this.names.set(hash, read);
    }
  }
}
