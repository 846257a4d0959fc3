// An online model in Leveret's container. docs/formats.md gives the layout.
import {
  decodeUtf8,
  described,
  encodeUtf8,
  ModelError,
  readContainer,
  writeContainer,
} from "@leveret/runtime/internal";

/** It covers the kinds of features and their hashes too. The constants of learning do not affect stored scores. */
const VERSION = 1;

type Numbers = Uint8Array | Uint32Array | Float32Array | Float64Array;

/** Named sections of JSON and of little-endian numbers. */
export class Sections {
  readonly #kind: string;
  readonly #sections: Map<string, Uint8Array>;

  private constructor(kind: string, sections: Map<string, Uint8Array>) {
    this.#kind = kind;
    this.#sections = sections;
  }

  static empty(kind: string): Sections {
    const sections = new Sections(kind, new Map());
    sections.setJson("version", VERSION);
    return sections;
  }

  static read(kind: string, bytes: Uint8Array): Sections {
    if (!(bytes instanceof Uint8Array)) {
      throw new ModelError(`a model must be given as a Uint8Array of its bytes, got ${described(bytes)}`);
    }
    const sections = new Sections(kind, new Map(readContainer(bytes, kind).sections));
    const version = sections.json("version");
    if (version === VERSION) return sections;
    throw new ModelError(
      `the ${kind} has version ${described(version)}, and this release reads ${VERSION}; upgrade Leveret`,
    );
  }

  write(): Uint8Array {
    return writeContainer({ kind: this.#kind, sections: this.#sections });
  }

  has(name: string): boolean {
    return this.#sections.has(name);
  }

  setJson(name: string, value: unknown): void {
    this.#sections.set(name, encodeUtf8(JSON.stringify(value)));
  }

  setNumbers(name: string, { buffer, byteOffset, byteLength }: Numbers): void {
    this.#sections.set(name, new Uint8Array(buffer, byteOffset, byteLength));
  }

  json<Value>(name: string): Value {
    const text = decodeUtf8(this.#section(name));
    try {
      return JSON.parse(text);
    } catch {
      throw this.damaged(name);
    }
  }

  /** A copy. With `length`, the section must hold that many. */
  numbers<Items extends Numbers>(
    name: string,
    Type: { new (buffer: ArrayBuffer): Items; readonly BYTES_PER_ELEMENT: number },
    length?: number,
  ): Items {
    const bytes = this.#section(name);
    const count = bytes.length / Type.BYTES_PER_ELEMENT;
    if (count !== (length ?? Math.floor(count))) throw this.damaged(name);
    return new Type(new Uint8Array(bytes).buffer);
  }

  damaged(name: string): ModelError {
    return new ModelError(`the saved ${this.#kind} is damaged: its section "${name}" is missing or cannot be read`);
  }

  #section(name: string): Uint8Array {
    const bytes = this.#sections.get(name);
    if (!bytes) throw this.damaged(name);
    return bytes;
  }
}
