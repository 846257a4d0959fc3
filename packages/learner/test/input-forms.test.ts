// The forms in which a program can hand over examples.
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError, Learner } from "../dist/index.js";

function savedAfter(options, teach) {
  const model = new Learner(options);
  teach(model);
  return model.save();
}

describe("the lines of one example", () => {
  const LINES = ["shared |u a", "1:0 |x b", "2:1 |x c"];
  const FLAGS = "--csoaa_ldf m -q ux";
  const expected = savedAfter(FLAGS, (model) => model.learn(LINES.join("\n")));

  test.each([
    [`\n    ${LINES.join("\n    ")}\n  `],
    [`  \n${LINES.join("\r\n")}\r\n\t\r\n \n`],
    [LINES],
    [[...LINES, "  "]],
  ])("as %j", async (example) => {
    expect(savedAfter(FLAGS, (model) => model.learn(example))).toEqual(expected);
    expect(Learner.load(expected).predict(example)).toBe(1);
  });

  test("a single line may be indented in the same way", () => {
    expect(savedAfter({}, (model) => model.learn("\n  1 | a\n  "))).toEqual(
      savedAfter({}, (model) => model.learn(["1 | a"])),
    );
  });

  test("a list of words still needs a label", () => {
    expect(() => new Learner().learn(["red", "shoes"])).toThrow(/needs a label/);
  });
});

describe("a label among the features", () => {
  const options = { oaa: 2, namedLabels: ["ham", "spam"], json: true, chainHash: true };
  const expected = (importance) => savedAfter(options, (model) => model.learn({ word: "prize" }, "spam", importance));

  test.each([
    ["spam", 1],
    [{ Label: "spam" }, 1],
    [{ Label: "spam", Weight: 3 }, 3],
  ])("%j", async (_label, importance) => {
    const object = { _label, _tag: "t", word: "prize" };
    expect(savedAfter(options, (model) => model.learn(object))).toEqual(expected(importance));
    expect(savedAfter(options, (model) => model.learn(JSON.stringify(object)))).toEqual(expected(importance));
    expect(savedAfter(options, (model) => model.learn({ word: "prize" }, _label))).toEqual(expected(importance));
    const model = new Learner(options);
    await model.fit([object]);
    expect(model.explain({ word: "prize" })).toEqual(Learner.load(expected(importance)).explain({ word: "prize" }));
  });

  test("a class that is missing or not listed is refused", () => {
    expect(() => new Learner(options).learn({ _label: null, word: "a" })).toThrow(/needs a label/);
    expect(() => new Learner(options).learn({ _label: "eggs", word: "a" })).toThrow(/eggs/);
  });
});

describe("JSON lines under fields", () => {
  const options = { json: true, fields: { title: "text" } };

  test("give the features of their objects", () => {
    const example = fc.dictionary(fc.constantFrom("title", "a", "_id", "é"), fc.jsonValue({ maxDepth: 2 }));
    fc.assert(
      fc.property(example, (features) => {
        const model = new Learner({ ...options, bits: 8, quiet: true });
        const outcome = (input) => {
          try {
            return model.explain(input);
          } catch (error) {
            expect(error).toBeInstanceOf(DataError);
            return error.message;
          }
        };
        expect(outcome(JSON.stringify({ _label: 1, ...features }))).toEqual(outcome(features));
      }),
    );
  });

  test.each(['{"a":', "[1]", '{"_multi":[]}', '{"_label":[1]}', '{"_label":{"Label":1,"Weight":-1}}', '{"_tag":1}'])(
    "%s is refused",
    (line) => {
      expect(() => new Learner(options).learn(line)).toThrow(DataError);
    },
  );
});

describe("a live stream", () => {
  const rowAt = (at) => `${at % 2} | side${at % 2} noise${at % 7}`;

  test("is learnt from while it waits, and an abort keeps that", async () => {
    const model = new Learner();
    const stop = new AbortController();
    async function* live() {
      for (let at = 0; at < 300; at++) yield rowAt(at);
      await new Promise(() => {});
    }
    const onProgress = ({ examples }) => examples === 300 && stop.abort();
    await expect(model.fit(live(), { signal: stop.signal, onProgress })).rejects.toThrow(/abort/i);
    expect(model.statistics.examples).toBe(300);
  });

  test("gives an array's model, wherever it pauses", async () => {
    const rows = Array.from({ length: 9000 }, (_, at) => rowAt(at));
    const options = { bits: 8, passes: 2 };
    const expected = new Learner(options);
    await expected.fit(rows);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.oneof(fc.nat(9000), fc.constantFrom(0, 4095, 4096, 8999)), { maxLength: 4 }),
        async (pauses) => {
          const model = new Learner(options);
          await model.fit(
            (async function* () {
              for (const [at, row] of rows.entries()) {
                yield row;
                if (pauses.includes(at)) await sleep(3);
              }
            })(),
          );
          expect(model.save()).toEqual(expected.save());
        },
      ),
      { numRuns: 10 },
    );
  });

  test("that fails has its earlier rows learnt, and its error thrown", async () => {
    const model = new Learner();
    async function* failing() {
      yield* [rowAt(0), rowAt(1)];
      throw new Error("connection lost");
    }
    await expect(model.fit(failing())).rejects.toThrow("connection lost");
    expect(model.statistics.examples).toBe(2);
  });

  test("is closed when training stops at a bad row", async () => {
    let isClosed = false;
    async function* endless() {
      try {
        for (;;) yield { features: { x: Number.NaN }, label: 1 };
      } finally {
        isClosed = true;
      }
    }
    await expect(new Learner().fit(endless())).rejects.toThrow(DataError);
    expect(isClosed).toBe(true);
  });
});
