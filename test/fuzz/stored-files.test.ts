// Checksums stop chance damage, so most of these tests mend them, to reach the readers behind.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Learner, loadStage, murmur3, Stage } from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";
import { readContainer, writeContainer } from "../../packages/learner/src/model/container.js";
import { cases, specs } from "../support/learner-spec.js";
import { sameBytes, sampleText, workspace } from "../support/workspace.js";
import { BINARY_PIECES, damage, runs, TEXT_PIECES, unlessRefused } from "./damage.js";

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
    for (const [pick, spoil] of spoils) {
      const bytes = pick < 50 ? spoil(model) : withSpoiltSection(saved, "learner", pick, spoil);
      const opened = await unlessRefused(() => Learner.load(bytes, {}, lenient));
      if (!opened) continue;
      await unlessRefused(() => [opened.predict(second[0]), opened.learn(second[0])]);
      Learner.load(opened.save(), {}, lenient);
    }
  });
  await fc.assert(property, runs(1));
});

test("a container with a true checksum and false lengths is refused, or works", async () => {
  const saved = new Learner({ bits: 4 }).save();
  const property = fc.asyncProperty(damage(BINARY_PIECES), async (spoil) => {
    const body = spoil(saved.subarray(0, -4));
    const bytes = Buffer.concat([body, new Uint8Array(Uint32Array.of(murmur3(body, 0)).buffer)]);
    await unlessRefused(() => Learner.load(bytes).predict("| a"));
  });
  await fc.assert(property, runs(300));
});

const pipelines = ["packages/pipeline/test/fixtures", "test/fixtures"]
  .flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".leveret"))
      .map((name) => `${folder}/${name}`),
  )
  .filter((path) => readFileSync(path).toString("latin1", 20, 28) === "pipeline");

test.each(pipelines)("a damaged %s is refused, or opens", async (path) => {
  const saved = readFileSync(path);
  const { sections } = readContainer(saved, "pipeline");
  const description = [...sections.keys()].indexOf("stage");
  const spoilt = fc.oneof(
    damage(TEXT_PIECES).map((spoil) => withSpoiltSection(saved, "pipeline", description, spoil)),
    fc.tuple(fc.nat(), damage(BINARY_PIECES)).map(([pick, spoil]) => withSpoiltSection(saved, "pipeline", pick, spoil)),
  );
  const property = fc.asyncProperty(spoilt, async (bytes) => {
    await unlessRefused(() => loadStage(bytes, Stage).save());
  });
  await fc.assert(property, runs(80));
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
  const property = fc.asyncProperty(damage(BINARY_PIECES), async (spoil) => {
    write("cache", spoil(cache));
    expect(sameBytes((await unlessRefused(fitted)) ?? expected, expected)).toBe(true);
  });
  await fc.assert(property, runs(150));
});
