// Checksums stop chance damage, so most of these tests mend them, to reach the readers behind.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  DecisionTreeRegressor,
  Estimator,
  Learner,
  loadStage,
  murmur3,
  Stage,
  Table,
  Transformer,
} from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";
import { readContainer, writeContainer } from "../../packages/runtime/src/container.js";
import { cases, specs } from "../support/learner-spec.js";
import { sampleTable } from "../support/stage-case.js";
import { sameBytes, sampleText, workspace } from "../support/workspace.js";
import { BINARY_PIECES, damage, Outcomes, runs, TEXT_PIECES, unlessRefused } from "./damage.js";

const lenient = { onWarning() {} };

function withSpoiltSection(bytes: Uint8Array, kind: string, pick: number, spoil) {
  const sections = new Map(readContainer(bytes, kind).sections);
  const name = [...sections.keys()][pick % sections.size];
  return writeContainer({ kind, sections: sections.set(name, spoil(sections.get(name))) });
}

test.each(specs)("%s: a damaged model is refused, or works", async (_name, spec) => {
  const spoilers = fc.array(fc.tuple(fc.noBias(fc.nat(99)), damage(BINARY_PIECES)), { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(cases(spec), spoilers, async ({ flags, first, second }, spoils) => {
    const learner = new Learner(flags.join(" "), lenient);
    await learner.fit(first.slice(0, 2).map((example) => (spec.multiline ? `${example}\n\n` : example)));
    const [model, saved] = [learner.getModel(), learner.save()];
    // VW's format leaves some of the learner's own flags out.
    const unstored = [...(spec.repeated?.(flags) ?? []), "--sparse_weights"];
    const given = unstored.filter((word) => flags.includes(word)).join(" ");
    // Undamaged, both open, so a refusal below is due to the damage.
    expect(Learner.load(model, given, lenient)).toBeInstanceOf(Learner);
    const rewritten = withSpoiltSection(saved, "learner", 0, (section) => section);
    expect(sameBytes(Learner.load(rewritten, {}, lenient).save(), saved)).toBe(true);
    for (const [pick, spoil] of spoils) {
      const bytes = pick < 50 ? spoil(model) : withSpoiltSection(saved, "learner", pick, spoil);
      const opened = await unlessRefused(() => Learner.load(bytes, given, lenient));
      if (!opened) continue;
      await unlessRefused(() => [opened.predict(second[0]), opened.learn(second[0])]);
      Learner.load(opened.save(), {}, lenient);
    }
  });
  await fc.assert(property, runs(1));
});

test("a container with a true checksum and false lengths is refused, or works", async () => {
  const saved = new Learner({ bits: 4 }).save();
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(damage(BINARY_PIECES), async (spoil) => {
    const body = spoil(saved.subarray(0, -4));
    const bytes = Buffer.concat([body, new Uint8Array(Uint32Array.of(murmur3(body, 0)).buffer)]);
    await outcomes.unlessRefused(() => Learner.load(bytes).predict("| a"));
  });
  await fc.assert(property, runs(300));
  outcomes.expectBoth();
});

// The cases are made of the package's classes, and are carried over to those of the bundle.
const stages = Object.values(
  import.meta.glob("../../packages/pipeline/test/stage-cases/*.ts", { eager: true, import: "default" }),
)
  .flat()
  .filter(({ stage }) => !("evaluate" in stage))
  .map(({ stage, variant = "", table = sampleTable() }) => [
    `${stage.stageName} ${variant}`.trim(),
    loadStage(stage.save(), Stage),
    new Table(table.data),
  ]);

test.each(stages)("%s: a damaged stage is refused, or opens", async (_name, stage, table) => {
  const saved = (stage instanceof Estimator ? await stage.fit(table) : stage).save();
  const description = [...readContainer(saved, "pipeline").sections.keys()].indexOf("stage");
  const open = (pick, spoil) => loadStage(withSpoiltSection(saved, "pipeline", pick, spoil), Transformer);
  expect(open(description, (section) => section).save()).toEqual(saved);
  const spoilers = [damage(TEXT_PIECES), damage(BINARY_PIECES)];
  const property = fc.asyncProperty(fc.nat(99), ...spoilers, async (pick, spoilText, spoilArray) => {
    // Stages do not check that their state has every field, so a forged description is only opened.
    await unlessRefused(() => open(description, spoilText));
    // The description comes after the arrays.
    if (description === 0) return;
    await unlessRefused(() =>
      open(pick % description, spoilArray)
        .transform(table.limit(5))
        .toRows(),
    );
  });
  await fc.assert(property, runs(25));
});

test("a tree whose branch leads back to its root is refused", async () => {
  const model = await new DecisionTreeRegressor({ featuresCol: "dense" }).fit(sampleTable());
  model.state.trees[0].links[0] = 0;
  expect(() => loadStage(model.save(), Transformer)).toThrow(/tree 0 of the saved model is damaged/);
});

test("a damaged cache is refused or built anew, and never changes the model", async () => {
  const { path, read, write } = workspace({ data: `${sampleText(20)}1 'tag| x:1,5\n` });
  const fitted = async () => {
    const learner = new Learner({ bits: 8 }, lenient);
    await learner.fit(readExamples(path("data"), { cacheFile: path("cache") }));
    return learner.getModel();
  };
  const expected = await fitted();
  const cache = read("cache");
  const outcomes = new Outcomes();
  const property = fc.asyncProperty(damage(BINARY_PIECES), async (spoil) => {
    write("cache", spoil(cache));
    expect(sameBytes((await outcomes.unlessRefused(fitted)) ?? expected, expected)).toBe(true);
  });
  await fc.assert(property, runs(150));
  expect(outcomes.accepted).toBeGreaterThan(0);
});
