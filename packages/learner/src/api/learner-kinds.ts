// Types only: what a learner takes and gives follows from its options.
import type { ExampleFeatures as Features, FeatureVector, GivenFeatures } from "../examples/values.js";
import type { ActivePrediction } from "../reductions/active/active-task.js";
import type { LabelProbability } from "../reductions/label-trees/plt-task.js";
import type { BootstrapPrediction } from "../reductions/scalar/bootstrap.js";
import type { ConfidentPrediction } from "../reductions/scalar/confidence.js";
import type { TopItem } from "../reductions/scalar/topk.js";

/** Things to choose among, each with features of its own, and the features that they all share. */
export interface Choices<Each = GivenFeatures | FeatureVector> {
  readonly shared?: Each;
  readonly actions: readonly Each[];
}

/** One kind of learner. `When` names the options that must all be given, as `name` or as `name=value`. */
export interface KindRow<Kind extends string, When extends string, Input, Label, Prediction> {
  kind: Kind;
  when: When;
  input: Input;
  label: Label;
  prediction: Prediction;
}

type PerClass<Class> = [Class] extends [string] ? Record<Class, number> : number[];
type ClassCosts<Class> = readonly number[] | Readonly<Partial<Record<Class & PropertyKey, number>>>;
type Ranked = { action: number; score: number }[];

/** The first row whose options are given holds. `Class` is `number`, or the names in `namedLabels`. */
export type KindTable<Class = number> = [
  KindRow<"topics", "lda", Features, undefined, number[]>,
  KindRow<"argmax", "searchTask=argmax", readonly Features[], readonly number[], number>,
  KindRow<"sequence", "searchTask", readonly Features[], readonly Class[], Class[]>,
  KindRow<"choiceProbabilities", "csoaaLdf" | "predictionType", Choices<Features>, readonly number[], number[]>,
  KindRow<"choiceProbabilities", "wapLdf" | "predictionType", Choices<Features>, readonly number[], number[]>,
  KindRow<"classCosts", "csoaa" | "predictionType", Features, ClassCosts<Class>, PerClass<Class>>,
  KindRow<"classScores", "oaa" | "predictionType", Features, Class, PerClass<Class>>,
  KindRow<"lineScores", "top" | "predictionType", readonly Features[], readonly (number | boolean)[], number[]>,
  KindRow<"ranking", "csoaaLdf" | "csoaaRank", Choices<Features>, readonly number[], Ranked>,
  KindRow<"ranking", "wapLdf" | "csoaaRank", Choices<Features>, readonly number[], Ranked>,
  KindRow<"choiceProbabilities", "csoaaLdf" | "probabilities", Choices<Features>, readonly number[], number[]>,
  KindRow<"choiceProbabilities", "wapLdf" | "probabilities", Choices<Features>, readonly number[], number[]>,
  KindRow<"choice", "csoaaLdf", Choices<Features>, readonly number[], number>,
  KindRow<"choice", "wapLdf", Choices<Features>, readonly number[], number>,
  KindRow<"costSensitive", "csoaa", Features, ClassCosts<Class>, Class>,
  KindRow<"labelProbabilities", "plt" | "probabilities", Features, readonly number[], LabelProbability[]>,
  KindRow<"multilabel", "plt", Features, readonly number[], number[]>,
  KindRow<"multiclass", "recallTree", Features, Class, Class>,
  KindRow<"multiclass", "logMulti", Features, Class, Class>,
  KindRow<"multilabel", "multilabelOaa", Features, readonly number[], number[]>,
  KindRow<"multiclass", "ect", Features, Class, Class>,
  KindRow<"classScores", "oaa" | "probabilities", Features, Class, PerClass<Class>>,
  KindRow<"classScores", "oaa" | "scores", Features, Class, PerClass<Class>>,
  KindRow<"multiclass", "oaa", Features, Class, Class>,
  KindRow<"top", "top", readonly Features[], readonly (number | boolean)[], TopItem[]>,
  KindRow<"scalar", "predictionType", Features, number | boolean, number>,
  KindRow<"bootstrap", "bootstrap", Features, number | boolean, BootstrapPrediction>,
  KindRow<"confidence", "confidence", Features, number | boolean, ConfidentPrediction>,
  KindRow<"active", "active", Features, number | boolean, ActivePrediction>,
  KindRow<"active", "activeCover", Features, number | boolean, ActivePrediction>,
  KindRow<"scalar", never, Features, number | boolean, number>,
];

export type LearnerKind = KindTable[number]["kind"];

export type RowOf<Table extends readonly unknown[], Kind> = Extract<Table[number], { kind: Kind }>;

type SnakeCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : "";

type Space = " " | "\n" | "\t";

type AsFlag<Condition> = Condition extends `${infer Name}=${infer Value}`
  ? `--${SnakeCase<Name>}${" " | "="}${Value}${Space}`
  : `--${SnakeCase<Condition>}${Space | "="}`;

/** Whether `Value` is `On`: `boolean` if it may be. */
type Is<Value, On> = Value extends false | undefined ? false : Value extends On ? true : false;

/** Whether an option is given. One that is only declared optional, as all are in `LearnerOptions`, is not. */
type IsGiven<Options, Condition extends string> = Options extends string
  ? `${Options} ` extends `${string}${AsFlag<Condition>}${string}`
    ? true
    : false
  : Condition extends `${infer Name}=${infer Wanted}`
    ? Options extends Record<Name, infer Value>
      ? Is<Value, Wanted>
      : false
    : Options extends Record<Condition, infer Value>
      ? Is<Value, unknown>
      : false;

/** Those of `When` for which `IsGiven` may be `Answer`. */
type Matching<Options, When extends string, Answer> = When extends unknown
  ? Answer extends IsGiven<Options, When>
    ? When
    : never
  : never;

/** The kind that options, or a literal string of flags, ask for; several, where a switch may be on or off. */
export type KindIn<Table, Options> = Options extends unknown ? KindsFrom<Table, Options, never> : never;

type KindIfGiven<Options, When extends string, Kind> = [When] extends [Matching<Options, When, true>] ? Kind : never;

/** Tail-recursive, so that a long table stays within the compiler's limit on depth. */
type KindsFrom<Table, Options, Found> = Table extends readonly [
  { kind: infer Kind; when: infer When extends string },
  ...infer Rest,
]
  ? [Matching<Options, When, false>] extends [never]
    ? Found | KindIfGiven<Options, When, Kind>
    : KindsFrom<Rest, Options, Found | KindIfGiven<Options, When, Kind>>
  : Found;

type Split<List, Found = never> = List extends `${infer First},${infer Rest}`
  ? Split<Rest, Found | First>
  : Found | List;
type Before<Text, End extends string> = Text extends `${infer Head}${End}${string}` ? Head : Text;
type NamesAfter<Flags, Start extends string> = Flags extends `${string}${Start}${infer Rest}`
  ? Split<Before<Before<Rest, " ">, "\n">>
  : never;

/** The names in `namedLabels`, or else `number`. */
export type ClassIn<Options> = Options extends { namedLabels: readonly (infer Name extends string)[] }
  ? Name
  : Options extends `${string}--named_labels${string}`
    ? Extract<NamesAfter<Options, "--named_labels "> | NamesAfter<Options, "--named_labels=">, string>
    : number;

/** Refuses a misspelled option, which inferring `Options` would let through. `Known` brings the hover help. */
export type OnlyKnown<Options, Known> = Options extends string
  ? unknown
  : Known & Record<Exclude<keyof Options, keyof Known>, never>;
