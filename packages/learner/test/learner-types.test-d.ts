// Checked by `npm run typecheck`, and never run.

import { expectTypeOf } from "vitest";
import { type Choices, Learner, type LearnerOptions, type Search, SearchLearner } from "../src/index.js";

declare const isOn: boolean;
declare const count: number;
declare const flags: string;
declare const options: LearnerOptions;
declare const bytes: Uint8Array;
const x = { a: 1 };

const withFields = new Learner({ fields: { title: "text" }, oaa: 2, namedLabels: ["ham", "spam"] });
withFields.learn({ at: new Date(), id: 5n, tags: new Set(["a"]), counts: new Map([["a", 1]]) }, "ham");
withFields.learn({ _label: "spam", title: "a prize" });
expectTypeOf(withFields.options).toEqualTypeOf<LearnerOptions>();
// @ts-expect-error: no such type of field
new Learner({ fields: { title: "words" } });

const choices: Choices = { shared: x, actions: [x, x] };

// Whatever does not say otherwise predicts a number.
expectTypeOf(new Learner()).toEqualTypeOf<Learner>();
expectTypeOf(new Learner({})).toEqualTypeOf<Learner>();
expectTypeOf(new Learner({ lossFunction: "logistic", interactions: [["user", "ad"]] })).toEqualTypeOf<Learner>();
expectTypeOf(new Learner("--loss_function logistic -q ua")).toEqualTypeOf<Learner>();
expectTypeOf(new Learner(flags)).toEqualTypeOf<Learner>();
expectTypeOf(new Learner(options)).toEqualTypeOf<Learner>();
expectTypeOf(new Learner(isOn ? options : flags)).toEqualTypeOf<Learner>();
expectTypeOf(new Learner().learn(x, true)).toEqualTypeOf<number>();

expectTypeOf(new Learner({ oaa: count })).toEqualTypeOf<Learner<"multiclass">>();
expectTypeOf(new Learner({ ...options, ect: 3 })).toEqualTypeOf<Learner<"multiclass">>();
expectTypeOf(new Learner({ oaa: 3, probabilities: true }).predict(x)).toEqualTypeOf<number[]>();
expectTypeOf(new Learner({ oaa: 3, probabilities: false }).predict(x)).toEqualTypeOf<number>();
expectTypeOf(new Learner({ oaa: 3, probabilities: isOn }).predict(x)).toEqualTypeOf<number | number[]>();
expectTypeOf(new Learner({ multilabelOaa: 3 }).learn(x, [0, 2])).toEqualTypeOf<number[]>();
expectTypeOf(new Learner({ csoaa: 3 }).learn(x, { 1: 0.5, 3: 0 })).toEqualTypeOf<number>();
expectTypeOf(new Learner({ wapLdf: "m" }).learn(choices, [1, 0])).toEqualTypeOf<number>();
expectTypeOf(new Learner({ csoaaLdf: "m", csoaaRank: true }).predict(choices)[0].score).toEqualTypeOf<number>();

const pets = new Learner({ oaa: 2, namedLabels: ["cat", "dog"] });
expectTypeOf(pets.learn(x, "cat")).toEqualTypeOf<"cat" | "dog">();
expectTypeOf(new Learner({ oaa: 2, namedLabels: ["cat", "dog"], scores: true }).predict(x)).toEqualTypeOf<
  Record<"cat" | "dog", number>
>();

expectTypeOf(new Learner("--oaa 3")).toEqualTypeOf<Learner<"multiclass">>();
expectTypeOf(new Learner("--csoaa 3")).toEqualTypeOf<Learner<"costSensitive">>();
expectTypeOf(new Learner("--probabilities --oaa=3")).toEqualTypeOf<Learner<"classScores">>();
expectTypeOf(new Learner(`--oaa ${count} --scores`)).toEqualTypeOf<Learner<"classScores">>();
expectTypeOf(new Learner("--csoaa_ldf m --csoaa_rank")).toEqualTypeOf<Learner<"ranking">>();
expectTypeOf(new Learner("--oaa 2 --named_labels cat,dog -b 20")).toEqualTypeOf<typeof pets>();

expectTypeOf(new Learner({ bootstrap: 4 }).predict(x).low).toEqualTypeOf<number>();
expectTypeOf(new Learner({ bootstrap: 4, oaa: 3 })).toEqualTypeOf<Learner<"multiclass">>();
expectTypeOf(new Learner("--confidence").predict(x).confidence).toEqualTypeOf<number>();
expectTypeOf(new Learner({ top: 1 }).learn([x, x], [0, 1])[0].index).toEqualTypeOf<number>();
expectTypeOf(new Learner("--active_cover").learn(x, 1).ask).toEqualTypeOf<boolean>();
expectTypeOf(new Learner({ nn: 3, lrq: "ab2", coin: true })).toEqualTypeOf<Learner>();

expectTypeOf(new Learner({ search: 3, searchTask: "sequence" }).learn([x], [1])).toEqualTypeOf<number[]>();
expectTypeOf(new Learner({ search: 2, searchTask: "argmax" }).predict([x])).toEqualTypeOf<number>();
expectTypeOf(new Learner("--search 2 --search_task argmax")).toEqualTypeOf<Learner<"argmax">>();
const spell = (search: Search, word: string, truth?: number) => word.repeat(search.predict(x, truth));
expectTypeOf(new SearchLearner(spell, { search: 3 })).toEqualTypeOf<SearchLearner<string, number, string>>();

expectTypeOf(Learner.load(bytes)).toEqualTypeOf<Learner>();
expectTypeOf(Learner.load<"multiclass", "cat" | "dog">(bytes)).toEqualTypeOf<typeof pets>();

// @ts-expect-error A misspelt option.
new Learner({ oaa: 3, probabilites: true });
// @ts-expect-error A value of the wrong type.
new Learner({ oaa: "3" });
// @ts-expect-error Not one of the names.
pets.learn(x, "bird");
// @ts-expect-error Costs, where a class is wanted.
new Learner({ oaa: 3 }).learn(x, [1, 0, 1]);
// @ts-expect-error Features, where choices are wanted.
new Learner({ csoaaLdf: "m" }).predict(x);

// A list option takes one item or several.
new Learner({ quadratic: "::", ignore: ["a", "b"], ngram: 2 });

// The optional learners.
expectTypeOf(new Learner({ lda: 5, ldaAlpha: 1 }).learn(x)).toEqualTypeOf<number[]>();
// @ts-expect-error: a topic model takes no label
new Learner("--lda 5").learn(x, 1);
expectTypeOf(new Learner({ rank: 4, quadratic: "ui" })).toEqualTypeOf<Learner>();
expectTypeOf(new Learner({ plt: 9, topK: 2 }).learn(x, [1, 4])).toEqualTypeOf<number[]>();
expectTypeOf(new Learner({ plt: 9, probabilities: true }).predict(x)[0].probability).toEqualTypeOf<number>();
expectTypeOf(new Learner({ logMulti: 2, namedLabels: ["a", "b"] }).predict(x)).toEqualTypeOf<"a" | "b">();
// @ts-expect-error: no such kernel
new Learner({ ksvm: true, kernel: "cubic" });
