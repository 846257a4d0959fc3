// A saved stage is a container with a section of JSON, and a numbered section for each typed array in it.
// In the JSON every object says what kind it is, so that no key of a user can pass for a tag.
import {
  decodeUtf8,
  described,
  encodeUtf8,
  LeveretError,
  ModelError,
  readContainer,
  writeContainer,
} from "@leveret/runtime/internal";

interface Savable {
  readonly stageName: string;
  readonly paramSpecs: Readonly<Record<string, { readonly saved?: false; readonly default?: unknown }>>;
  readonly params: object;
  readonly state?: unknown;
}

const KIND = "pipeline";
const VERSION = 1;
const MAX_DEPTH = 200;
const TYPED_ARRAYS = {
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};

/** `visit` sees the stage and each one inside it. */
export function encodeStage(
  stage: Savable,
  Stage: abstract new () => Savable,
  visit?: (stage: Savable) => void,
): Uint8Array {
  const sections = new Map<string, Uint8Array>();
  const encode = (value: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH)
      throw new ModelError(`${stage.stageName} is nested over ${MAX_DEPTH} deep, or holds a cycle`);
    const inner = (item: unknown) => encode(item, depth + 1);
    if (typeof value === "number") return Number.isFinite(value) ? value : { number: String(value) };
    if (value === null || value === undefined || typeof value === "string" || typeof value === "boolean") return value;
    if (Array.isArray(value)) return value.map(inner);
    if (value instanceof Map) return { map: inner([...value]) };
    if (value instanceof Stage) {
      visit?.(value);
      const params = Object.entries(value.params).filter(([name]) => value.paramSpecs[name].saved !== false);
      return { stage: value.stageName, params: inner(Object.fromEntries(params)), state: inner(value.state) };
    }
    for (const [type, Type] of Object.entries(TYPED_ARRAYS)) {
      if (!(value instanceof Type)) continue;
      const section = String(sections.size);
      sections.set(section, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return { array: type, section };
    }
    if (typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
      return { object: mapValues(value, inner) };
    }
    const what = typeof value === "object" ? `a ${value.constructor.name}` : described(value);
    throw new ModelError(`${stage.stageName} holds ${what}, which cannot be saved`);
  };
  sections.set("stage", encodeUtf8(JSON.stringify({ version: VERSION, root: encode(stage, 0) })));
  return writeContainer({ kind: KIND, sections });
}

export function decodeStage(
  bytes: Uint8Array,
  make: (name: string, params: unknown, state: unknown) => unknown,
): unknown {
  const { sections } = readContainer(bytes, KIND);
  const decode = (value: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new ModelError(`the saved stage is nested over ${MAX_DEPTH} deep`);
    const inner = (item: unknown) => decode(item, depth + 1);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(inner);
    const tagged = value as Record<string, never>;
    if ("object" in tagged) return mapValues(tagged.object, inner);
    if ("number" in tagged) return Number(tagged.number);
    if ("map" in tagged) return new Map(inner(tagged.map) as [unknown, unknown][]);
    if ("stage" in tagged) return make(tagged.stage, inner(tagged.params), inner(tagged.state));
    const Type = new Map(Object.entries(TYPED_ARRAYS)).get(tagged.array);
    const section = sections.get(tagged.section);
    if (!Type || !section) throw new ModelError("the saved stage holds a value of an unknown kind");
    // The copy is aligned, and does not keep the whole file alive.
    return new Type(new Uint8Array(section).buffer);
  };
  try {
    const { version, root } = JSON.parse(decodeUtf8(sections.get("stage") as Uint8Array));
    if (version <= VERSION) return decode(root, 0);
    throw new ModelError(
      `the pipeline has format ${version}, and this release reads up to ${VERSION}; upgrade Leveret`,
    );
  } catch (error) {
    if (error instanceof LeveretError) throw error;
    throw new ModelError(`the saved stage is malformed: ${(error as Error).message}`, { cause: error });
  }
}

function mapValues(object: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
