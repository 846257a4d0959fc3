import type { OptionType } from "./option.js";

const TYPES = ["text", "category", "number", "date"] as const;

/** How a field's values become features. */
export type FieldType = (typeof TYPES)[number];

/** Types by path, such as `{ title: "text", "user.id": "category" }`. A path covers all that is nested under it. */
export type FieldTypes = Readonly<Record<string, FieldType>>;

const AUTO = "auto";

/** A word has `path:type` pairs between commas, in order of path. Paths are percent-encoded where they must be. */
function wordOf(types: FieldTypes): string {
  const pairs = Object.entries(types).map(
    ([path, type]) => `${path.replace(/[\0- %,:'"\s]/g, encodeURIComponent).replace(/^-|'/g, percentEncoded)}:${type}`,
  );
  return pairs.sort().join(",") || AUTO;
}

const percentEncoded = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

const isFieldType = (type: unknown): type is FieldType => TYPES.includes(type as FieldType);

/** The types that a word of `--fields` declares, or undefined if it is not valid. */
export function fieldTypesIn(word: string): FieldTypes | undefined {
  if (word === AUTO) return {};
  const pairs = word.split(",").map((pair) => pair.split(":"));
  if (!pairs.every((pair) => pair.length === 2 && pair[0] !== "" && isFieldType(pair[1]))) return undefined;
  try {
    return Object.fromEntries(pairs.map(([path, type]) => [decodeURIComponent(path), type as FieldType]));
  } catch {
    return undefined;
  }
}

export const fieldsOption: OptionType<string | undefined, "auto" | FieldTypes> = {
  help: "Name features by their paths, with each top-level key as a namespace; auto, or types such as title:text",
  saved: "model",
  unknownToVw: true,
  arity: "one",
  fallback: undefined,
  placeholder: "PATH:TYPE,...",
  expects: `auto, or paths with their types, each one of ${TYPES.join(", ")}`,
  parse(word) {
    const types = fieldTypesIn(word);
    return types && wordOf(types);
  },
  spell(input) {
    if (input === AUTO) return [AUTO];
    return Object.prototype.toString.call(input) === "[object Object]" &&
      Object.values(input).every((type) => typeof type === "string")
      ? [wordOf(input)]
      : undefined;
  },
  toInput: ([word]) => (word === AUTO ? AUTO : (fieldTypesIn(word) as FieldTypes)),
};
