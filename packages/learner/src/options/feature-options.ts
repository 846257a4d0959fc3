import { fieldsOption } from "./fields-option.js";
import { choice, integer, list, type OptionType, optionGroup, text, toggle } from "./option.js";

const MAX_EXAMPLE_FEATURES = 2 ** 25;
const FULL_NAMES = "experimental_full_name_interactions";
const isFullName = (name: unknown): boolean => typeof name === "string" && /^(:|[^\s|:]+)$/.test(name);
const letters = {
  placeholder: "LETTERS",
  expects: "first letters of namespaces",
  pattern: /./s,
  saved: "model",
} as const;
const gramCount = {
  placeholder: "[L]N",
  expects: "a count up to 16, after a namespace's first letter if it is for one only",
  pattern: /^(\D|\\x\w\w)?(\d|1[0-6])$/,
  saved: "model",
} as const;

/** In the typed API one option takes both spellings: "ua" by first letters, ["user", "ad"] by full names. */
const interactions: OptionType<readonly string[], readonly (string | readonly string[])[]> = {
  ...list({ ...letters, help: "Cross any number of namespaces, by first letter" }),
  expects: 'a list of first letters such as "ua", or of full names such as ["user", "ad"] without space, | or :',
  spell(input) {
    const isValid = (item: unknown): boolean =>
      typeof item === "string" || (Array.isArray(item) && item.every(isFullName));
    if (!Array.isArray(input) || !input.every(isValid)) return undefined;
    return input.map((item) => (typeof item === "string" ? item : { flag: FULL_NAMES, word: item.join("|") }));
  },
};

export const featureOptions = optionGroup("Features", {
  bits: integer({
    flag: "bit_precision",
    short: "b",
    default: 18,
    min: 1,
    max: 32,
    saved: "model",
    help: "Bits in a weight's index",
  }),
  /**
   * Reads objects as an app has them: each top-level key is the namespace of all that is under it, and a feature is
   * named by its path. Give `"auto"`, or the types of the fields whose values do not show them, such as
   * `{ title: "text", "user.id": "category" }`. Default off, which is the rule of VW's JSON.
   */
  fields: fieldsOption,
  hash: choice({
    of: ["strings", "all"],
    default: "strings",
    saved: "model",
    help: "With strings, a name made of digits stands for that number",
  }),
  hashSeed: integer({ default: 0, min: 0, max: 2 ** 32 - 1, saved: "model", help: "Seed of the hash function" }),
  noConstant: toggle({ flag: "noconstant", saved: "model", help: "Add no constant feature" }),
  ignore: list({ ...letters, help: "Drop these namespaces" }),
  ignoreLinear: list({ ...letters, help: "Use these namespaces in interactions only" }),
  maxExampleFeatures: integer({
    default: MAX_EXAMPLE_FEATURES,
    min: 1,
    max: 2 ** 31 - 1,
    help: "Refuse an example with more features than this, interactions included",
  }),
  keep: list({ ...letters, help: "Drop all namespaces but these" }),
  ngram: list<string | number>({ ...gramCount, help: "Add n-grams of up to N features" }),
  skips: list<string | number>({ ...gramCount, help: "Let an n-gram skip up to N features" }),
  affix: text({
    placeholder: "+NL,-NL",
    expects: "prefixes and suffixes such as +2a,-3: a sign, a length from 1 to 7, and a namespace's first letter",
    pattern: /^([+-]?[1-7]([^,|:]|\\x\w\w)?(,(?!$)|$)){1,16}$/,
    saved: "model",
    help: "Add prefixes (+) and suffixes (-) of N bytes of each name",
  }),
  spelling: list({
    ...letters,
    help: "Add the shape of each name in a namespace, such as Aaa00; _ is the default one",
  }),
  dictionary: list({
    placeholder: "[L:]FILE",
    expects: "a file's name, after a namespace's first letter and a colon unless it is for the default one",
    pattern: /./s,
    saved: "model",
    help: "Add the features that this file lists for each word of a namespace",
  }),
  redefine: list({
    placeholder: "N:=S",
    expects: "N:=S, which gives the letter N to the namespaces with the letters S; : stands for every one",
    pattern: /^(.|\\x\w\w)?:=/s,
    saved: "model",
    help: "Give namespaces another first letter",
  }),
  featureLimit: list<string | number>({
    placeholder: "[L]N",
    expects: "a count, after a namespace's first letter if it is for one only",
    pattern: /^(\D|\\x\w\w)?:?\d{1,9}$/,
    help: "Keep the N features with the lowest indices in each namespace",
  }),
  sortFeatures: toggle({ help: "Sort each namespace by index, and drop features that repeat" }),
});

export const interactionOptions = optionGroup("Interactions", {
  quadratic: list({ ...letters, short: "q", help: "Cross two namespaces, by first letter; : stands for every one" }),
  cubic: list({ ...letters, help: "Cross three namespaces, by first letter" }),
  interactions,
  fullNameInteractions: {
    ...list({
      flag: FULL_NAMES,
      placeholder: "A|B",
      expects: "two or more namespace names, joined by |",
      pattern: /^(:|[^\s|:]+)(\|(:|[^\s|:]+))+$/,
      saved: "model",
      help: "Cross namespaces by full name",
    }),
    typedAs: "interactions",
    toInput: (words: readonly string[]) => words.map((word) => word.split("|")),
  },
  permutations: toggle({ help: "Cross a namespace with itself in every order" }),
  leaveDuplicateInteractions: toggle({ help: "Keep interactions that differ only in order, such as ab and ba" }),
});
