// An option is declared once, here; the typed API, flag parsing, model files, help and docs all derive from it.
import { describeRange, isInRange, type NumberRange } from "@leveret/runtime/internal";

/**
 * Where a value is stored: "model" in both model formats; "resume" likewise, unless the model is for prediction only;
 * "container" in Leveret's format alone; "never" for what belongs to one run.
 */
export type Saved = "model" | "resume" | "container" | "never";

export interface Declaration {
  readonly help: string;
  /** The long flag, where it is not the name in snake case. */
  readonly flag?: string;
  readonly short?: string;
  /** Default "container". */
  readonly saved?: Saved;
  /** Whether a value given with a model may replace the one stored under "model". All others may. */
  readonly overridable?: boolean;
  /** Whether native VW would refuse the flag. VW's model format then holds it where native VW does not look. */
  readonly unknownToVw?: boolean;
  /** For the flag of an optional reduction: the options of built-in ones that it reads too. */
  readonly uses?: readonly object[];
}

/** `Value` is what the code reads, and `Input` what the typed API takes. */
export interface OptionType<Value, Input> extends Declaration, NumberRange {
  readonly arity: "none" | "one" | "many";
  readonly fallback: Value;
  /** Stands for the value in help. */
  readonly placeholder: string;
  /** Completes "expected ...". */
  readonly expects: string;
  /** The value of one word of a command line, or undefined if the word is not valid. */
  parse(word: string): unknown;
  /** The words that a typed value stands for, or undefined if its type is wrong. */
  spell(input: Input): readonly (string | { flag: string; word: string })[] | undefined;
  /** The typed value that these words stand for, where that is not simply a number, the word or the list of words. */
  toInput?(words: readonly string[]): unknown;
  /** The name of a list option under which the typed API gives this one's items too. */
  readonly typedAs?: string;
}

export interface Option<Value = unknown, Input = never> extends OptionType<Value, Input> {
  readonly name: string;
  readonly flag: string;
  readonly saved: Saved;
  readonly group: string;
}

export type OptionGroup = Readonly<Record<string, Option>>;

/** The typed form of a group of options. */
export type OptionsOf<Group> = {
  [Name in keyof Group]?: Group[Name] extends OptionType<unknown, infer Input> ? Input : never;
};

/** The typed form of a list of groups. */
export type OptionsOfAll<Groups> = Groups extends readonly [infer First, ...infer Rest]
  ? OptionsOf<First> & OptionsOfAll<Rest>
  : unknown;

type Named<Types> = {
  readonly [Name in keyof Types]: Types[Name] extends OptionType<infer Value, infer Input>
    ? Option<Value, Input>
    : never;
};

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export function optionGroup<Types extends Record<string, OptionType<unknown, never>>>(
  group: string,
  types: Types,
): Named<Types> {
  const named = Object.entries(types).map(([name, type]) => {
    const flag = type.flag ?? snakeCase(name);
    return [name, { ...type, name, flag, group, saved: type.saved ?? "container" }];
  });
  return Object.fromEntries(named);
}

export function toggle(declaration: Declaration): OptionType<boolean, boolean> {
  return {
    ...declaration,
    arity: "none",
    fallback: false,
    placeholder: "",
    expects: "true or false",
    parse: () => true,
    spell: (input) => (typeof input === "boolean" ? [] : undefined),
  };
}

function numeric<Fallback>(
  declaration: Declaration & NumberRange & { default?: Fallback },
  noun: string,
  read: (word: string) => number,
): OptionType<number | Fallback, number> {
  return {
    ...declaration,
    arity: "one",
    fallback: (declaration.default === undefined ? undefined : read(String(declaration.default))) as Fallback,
    placeholder: noun === "a number" ? "X" : "N",
    expects: describeRange(noun, declaration),
    parse(word: string): number | undefined {
      return Number.isFinite(read(word)) && isInRange(Number(word), declaration) ? read(word) : undefined;
    },
    spell: (input) => (typeof input === "number" ? [String(input)] : undefined),
  };
}

type Numeric<Fallback> = Declaration & NumberRange & { default?: Fallback };

/** A number, rounded to 32 bits as VW holds it. */
export function float<Fallback extends number | undefined = undefined>(
  declaration: Numeric<Fallback>,
): OptionType<number | NoInfer<Fallback>, number> {
  return numeric(declaration, "a number", (word) => (word.trim() === "" ? Number.NaN : Math.fround(Number(word))));
}

export function integer<Fallback extends number | undefined = undefined>(
  declaration: Numeric<Fallback>,
): OptionType<number | NoInfer<Fallback>, number> {
  return numeric(declaration, "a whole number", (word) =>
    /^[+-]?\d+$/.test(word) && Number.isSafeInteger(Number(word)) ? Number(word) : Number.NaN,
  );
}

interface Wording {
  readonly placeholder: string;
  readonly expects?: string;
  readonly pattern?: RegExp;
}

export function text(declaration: Declaration & Wording): OptionType<string | undefined, string> {
  return {
    expects: "some text",
    ...declaration,
    arity: "one",
    fallback: undefined,
    parse: (word) => ((declaration.pattern?.test(word) ?? true) ? word : undefined),
    spell: (input) => (typeof input === "string" ? [input] : undefined),
  };
}

export function choice<const Choice extends string, Fallback extends Choice | undefined = undefined>(
  declaration: Declaration & { of: readonly Choice[]; default?: Fallback },
): OptionType<Choice | NoInfer<Fallback>, Choice> {
  return {
    ...text({ ...declaration, placeholder: "NAME", expects: `one of ${declaration.of.join(", ")}` }),
    fallback: declaration.default as Fallback,
    parse: (word) => declaration.of.find((candidate) => candidate === word),
  };
}

/** An option that may be given many times. */
export function list<Item extends string | number = string>(
  declaration: Declaration & Wording,
): OptionType<readonly string[], NoInfer<Item | readonly Item[]>> {
  return {
    ...text(declaration),
    arity: "many",
    fallback: [],
    spell(input: Item | readonly Item[]): string[] | undefined {
      const items: readonly unknown[] = Array.isArray(input) ? input : [input];
      return items.every((item) => typeof item === "string" || typeof item === "number")
        ? items.map(String)
        : undefined;
    },
  };
}
