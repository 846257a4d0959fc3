// Damaged examples give a result or a typed error, and never a damaged model.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Learner } from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";
import { cases, fileText, specs } from "../support/learner-spec.js";
import { sameBytes } from "../support/workspace.js";
import { damage, Outcomes, runs, TEXT_PIECES, unlessRefused } from "./damage.js";

const lenient = { onWarning() {} };

async function* streamOf(bytes: Uint8Array) {
  yield bytes;
}

const oneByOne = specs.filter(([, spec]) => !spec.learnsByPass);

test.each(oneByOne)("%s: an example that is refused changes nothing", async (_name, spec) => {
  const spoilers = fc.array(damage(TEXT_PIECES), { minLength: 12, maxLength: 12 });
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(cases(spec), spoilers, async ({ flags, first }, spoils) => {
    const [offered, spared] = [0, 1].map(() => new Learner(`${flags.join(" ")} --quiet`));
    const texts = spoils.map((spoil, at) => spoil(first[at % first.length]).toString());
    const accepted = [];
    for (const text of [...texts, `${first[0]}\n\n${first[1]}`, ...first.slice(0, 4)]) {
      await outcomes.unlessRefused(() => [offered.learn(text), accepted.push(text)]);
    }
    for (const text of accepted) spared.learn(text);
    expect(sameBytes(offered.save(), spared.save()), JSON.stringify(accepted)).toBe(true);
  });
  await fc.assert(property, runs(2));
  outcomes.expectBoth();
});

test.each(specs)("%s: a damaged file leaves a model that can be saved and opened", async (_name, spec) => {
  let learned = 0;
  const property = fc.asyncProperty(cases(spec), damage(TEXT_PIECES), async ({ flags, first }, spoil) => {
    const learner = new Learner(flags.join(" "), lenient);
    const damaged = Buffer.concat(
      first.map((example, at) => (at % 2 ? spoil : Buffer.from)(fileText(spec, [example]))),
    );
    await unlessRefused(() => learner.fit(readExamples(streamOf(damaged))));
    learned += learner.statistics.examples;
    expect(sameBytes(Learner.load(learner.save(), {}, lenient).save(), learner.save())).toBe(true);
  });
  await fc.assert(property, runs(2));
  // The first example of each file is whole.
  expect(learned).toBeGreaterThan(0);
});

test.each([
  ["", "1 2 0.5 'tag|a:2 x:1.5 y z:red |b :3 7\n-1 |a x:-2e3\n"],
  ["--json", '{"_label":{"Label":1,"Weight":2},"_tag":"t","a":{"x":1.5,"s":"r\\u00e9d","v":[1,2]},"_text":"a b"}\n'],
  ["--json --chain_hash", '{"_label":1,"a":{"x":15,"s":"red","id":"1e5"},"y":-0.5}\n'.repeat(4)],
  ["--csv", '_label,_tag,a|x,a|s\n1,t,1.5,"r,""ed"\n-1,u,2,blue\n'],
  // The scanner takes rows once it has seen each kind of cell.
  ["--csv", `_label,a|x,a|s,n\n${'1, 1.5,"red",7th\r\n-1,-2e3,blue,123456789\n'.repeat(4)}`],
  [
    "--dsjson --cb_explore_adf",
    '{"_label_cost":-1,"_label_probability":0.5,"_label_Action":2,"_labelIndex":1,"EventId":"e","a":[2,1],' +
      '"c":{"u":{"x":1.5},"_multi":[{"a":{"i":"p"}},{"a":{"i":"q"}}]},"p":[0.5,0.5],"pdrop":0.1}\n',
  ],
])("with %j, every weight stays finite", async (flags, text) => {
  let trained = 0;
  const property = fc.asyncProperty(damage(TEXT_PIECES), async (spoil) => {
    const learner = new Learner(`${flags} -b 6 -q aa --keep_names`, lenient);
    const fast = new Learner(`${flags} -b 6 -q aa`, lenient);
    const damaged = Buffer.concat([spoil(text), Buffer.from(`\n${text}`)]);
    for (const one of [learner, fast]) await unlessRefused(() => one.fit(readExamples(streamOf(damaged))));
    const weights = learner.weights().map(({ weight }) => weight);
    if (weights.length > 0) trained++;
    expect(weights.every(Number.isFinite), damaged.toString()).toBe(true);
    expect(sameBytes(fast.getModel(), learner.getModel()), damaged.toString()).toBe(true);
  });
  await fc.assert(property, runs(60));
  expect(trained).toBeGreaterThan(runs(10).numRuns);
});
