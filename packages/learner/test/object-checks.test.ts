// Objects that can be hashed, but hardly as their author meant.
import { describe, expect, test } from "vitest";
import { DataError, Learner } from "../dist/index.js";

/** The warnings of 150 objects, which are the same through `learn` and through `fit`. */
async function warningsOf(objectAt, options = {}) {
  const rows = Array.from({ length: 150 }, (_, at) => ({ features: objectAt(at), label: at % 2 }));
  const [learnt, fitted] = [[], []];
  const model = new Learner(options, { onWarning: (message) => learnt.push(message) });
  for (const { features, label } of rows) model.learn(features, label);
  await new Learner(options, { onWarning: (message) => fitted.push(message.replace(/^line \d+: /, "")) }).fit(rows);
  expect(fitted).toEqual(learnt);
  return learnt;
}

const vector = { size: 10, indices: Uint32Array.of(2), values: Float64Array.of(1) };
class Money {
  toJSON() {
    return 5;
  }
}

describe.each([
  [
    "like-named subtrees",
    () => ({ from: { address: { city: "Oslo" } }, to: { address: { city: "Rome" } } }),
    /"from.address.city" and "to.address.city" share/,
    "auto",
  ],
  [
    "like-named arrays",
    () => ({ user: { tags: ["a"] }, ad: { tags: ["b"] } }),
    /"user.tags" and "ad.tags" share/,
    "auto",
  ],
  ["_text", () => ({ title: { _text: "red shoes" } }), /"title._text" in an object is one category/, "auto"],
  ["a vector", () => vector, /the example is a vector/, "auto"],
  ["a vector in a field", () => ({ e: vector }), /"e" is a vector/, "auto"],
  ["toJSON", () => ({ price: new Money() }), /"price" .* toJSON is not called/, "auto"],
  [
    "sentences",
    (at) => ({ post: { body: `this is post ${at}` } }),
    /"post.body" holds text.*"post.body": "text"/,
    { "post.body": "text" },
  ],
  ["Chinese sentences", (at) => ({ body: `这部电影非常好看${at}` }), /"body" holds text/, { body: "text" }],
  ["Thai sentences in an array", (at) => ({ body: [`หนังเรื่องนี้ดีมาก${at}`] }), /"body" holds text/, { body: "text" }],
  [
    "an id",
    (at) => ({ userId: 123456 + at }),
    /"userId" looks like an id.*"userId": "category"/,
    { userId: "category" },
  ],
  ["a nested id", () => ({ user: { item_id: 77n } }), /"user.item_id" looks like an id/, { user: "category" }],
  ["a timestamp", (at) => ({ now: 1.7e12 + at }), /"now" looks like a timestamp.*"date"/, { now: "date" }],
  ["seconds under any name", (at) => ({ t: 1.7e9 + at }), /"t" looks like a timestamp/, { t: "number" }],
  ["ISO times", (at) => ({ at: new Date(at * 1e7).toISOString() }), /"at" holds times/, "auto"],
  ["numbers in strings", (at) => ({ price: `${at}.5` }), /"price" holds numbers in strings/, { price: "number" }],
])("%s", (_name, objectAt, warning, fields) => {
  test("are warned of once", async () => expect(await warningsOf(objectAt)).toEqual([expect.stringMatching(warning)]));
  test("are not, under the fields that the warning asks for", async () =>
    expect(await warningsOf(objectAt, { fields })).toEqual([]));
});

test("a large number that stays the same is no timestamp", async () =>
  expect(await warningsOf(() => ({ population: 1.4e9 }))).toEqual([]));

test("fields: auto still warns of the types that it cannot tell", async () => {
  const warnings = await warningsOf((at) => ({ id: 50 + at, body: `this is post ${at}` }), { fields: "auto" });
  expect(warnings).toEqual([expect.stringContaining('"id"'), expect.stringContaining('"body"')]);
});

test("a declared path that no object has is warned of", async () => {
  expect(await warningsOf(() => ({ user: { name: "a" } }), { fields: { "usr.name": "text" } })).toEqual([
    expect.stringMatching(/declares "usr.name".*they have "user.name"/),
  ]);
});

test("ordinary objects raise no warning", async () => {
  const objectAt = (at) => ({
    user: { paid: 12, grid: 3, valid: 2, id: "u7", job: ["head of sales", "head of research"][at % 2] },
    items: [{ sku: "a" }, { sku: "b" }],
    budget: 1e8 * (5 + (at % 20)),
    embedding: [0.1, at % 3],
  });
  expect(await warningsOf(objectAt)).toEqual([]);
});

test("a field that first appears late is still checked", () => {
  const warnings = [];
  const model = new Learner({}, { onWarning: (message) => warnings.push(message) });
  for (let at = 0; at < 6000; at++) model.predict(at < 5000 ? { a: 1 } : { a: 1, orderId: at });
  expect(warnings).toEqual([expect.stringContaining("orderId")]);
});

test("JSON without chainHash, and then an object with a string", async () => {
  expect(await warningsOf(() => ({ city: "Oslo" }), { json: true })).toEqual([
    expect.stringMatching(/"city".*chainHash/),
  ]);
  expect(await warningsOf(() => ({ city: "Oslo" }), { json: true, chainHash: true })).toEqual([]);
  expect(await warningsOf(() => ({ age: 3 }), { json: true })).toEqual([]);
});

test("under strictParse, onWarning hears of objects and a doubtful line is still refused", () => {
  const warnings = [];
  const model = new Learner({ strictParse: true }, { onWarning: (message) => warnings.push(message) });
  model.learn({ userId: 123456 }, 1);
  expect(() => model.learn("1 | price:1,5")).toThrow(DataError);
  expect(warnings).toEqual([expect.stringContaining("userId")]);
});
