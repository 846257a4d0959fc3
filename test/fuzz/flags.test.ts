import fc from "fast-check";
import { expect, test } from "vitest";
import { Learner } from "../../dist/index.js";
import { catalog } from "../../packages/bandit/dist/internal.js";
import { cases, specs } from "../support/learner-spec.js";
import { damage, Outcomes, runs, TEXT_PIECES, unlessRefused } from "./damage.js";

const lenient = { onWarning() {} };
const options = catalog.options.flatMap((group) => Object.values(group));
const drawn = fc.oneof(...specs.map(([, spec]) => cases(spec)));

/** Whatever is accepted must learn, and give a model that opens. */
async function tryOut(outcomes: Outcomes, given, examples: string[]) {
  const learner = await outcomes.unlessRefused(() => new Learner(given, lenient));
  if (!learner) return;
  for (const example of examples.slice(0, 3)) await unlessRefused(() => learner.learn(example));
  Learner.load(learner.save(), {}, lenient);
}

test("the options that a learner tells make a learner with the same options", () => {
  const property = fc.property(drawn, ({ flags }) => {
    const { options } = Learner.load(new Learner(flags, lenient).save(), {}, lenient);
    expect(new Learner(options, lenient).options).toEqual(options);
  });
  fc.assert(property, runs(150));
});

test("damaged flags", async () => {
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(drawn, damage(TEXT_PIECES), ({ flags, first }, spoil) =>
    tryOut(outcomes, spoil(flags.join(" ")).toString(), first),
  );
  await fc.assert(property, runs(150));
  outcomes.expectBoth();
});

test("any flag beside any learner's", async () => {
  const value = fc.constantFrom(
    "0",
    "1",
    "2",
    "-1",
    "0.5",
    "1e30",
    "ab",
    "::",
    "a2",
    "ab2",
    "1:2",
    "",
    "\\x",
    "a\0b",
    "a:text",
    "%:date",
  );
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(drawn, fc.constantFrom(...options), value, ({ flags, first }, option, word) =>
    tryOut(outcomes, [...flags, `--${option.flag}`, ...(option.arity === "none" ? [] : [word])], first),
  );
  await fc.assert(property, runs(200));
  outcomes.expectBoth();
});

test("any value for any typed option", async () => {
  const name = fc.constantFrom("__proto__", "constructor", ...options.map((option) => option.name));
  const value = fc.anything({ maxDepth: 2, withBigInt: true, withMap: true, withNullPrototype: true });
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(name, value, (key, given) => {
    fc.pre(key !== "bits");
    return tryOut(outcomes, { bits: 6, [key]: given }, ["1 |a x"]);
  });
  await fc.assert(property, runs(400));
  outcomes.expectBoth();
});
