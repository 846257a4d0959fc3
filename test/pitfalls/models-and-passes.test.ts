// Models and passes that trip VW's users. Names of weights, explanations and collisions are in features.test.ts, and
// the library's resuming of every learner is in test/shared-checks.
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Learner, ModelError } from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";
import { leveret as inProcess } from "../support/differential.js";
import { cases, fileText, specs } from "../support/learner-spec.js";
import { sameBytes, sampleLines, sampleText, workspace } from "../support/workspace.js";

async function trained(options, lines = sampleLines(30)) {
  const learner = new Learner(options);
  await learner.fit(lines);
  return learner;
}

describe("a model file cut short", () => {
  test("the container refuses every cut and every flipped byte", async () => {
    const saved = (await trained({}, sampleLines(2))).save();
    for (let at = 0; at < saved.length; at++) {
      expect(() => Learner.load(saved.subarray(0, at))).toThrow(ModelError);
      expect(() => Learner.load(saved.with(at, saved[at] ^ (1 << (at % 8))))).toThrow(ModelError);
    }
  });

  test("a VW file is refused unless it ends between records", async () => {
    const model = (await trained({ bits: 8 }, sampleLines(2))).getModel();
    const firstRecord = new Learner({ bits: 8 }).getModel().length;
    for (let at = 0; at < model.length; at++) {
      if (at < firstRecord || (at - firstRecord) % 16 !== 0)
        expect(() => Learner.load(model.subarray(0, at))).toThrow(ModelError);
    }
  });

  test.each(["save", "getModel"])("the command names the file, of %s", async (form) => {
    const { leveret } = workspace({ model: (await trained({}))[form]().subarray(0, -3) });
    expect(leveret("-t -i model", "| a")).toMatchObject({
      status: 1,
      error: expect.stringMatching(/^model: .*cut short/),
    });
  });
});

test("the container remembers the loss function", async () => {
  const lines = sampleLines(60);
  const whole = await trained({ lossFunction: "logistic" }, lines);
  const resumed = Learner.load((await trained({ lossFunction: "logistic" }, lines.slice(0, 30))).save());
  await resumed.fit(lines.slice(30));
  expect(resumed.predict(lines[0])).toBe(whole.predict(lines[0]));

  const { leveret, read } = workspace();
  leveret("--loss_function logistic --save model", lines.slice(0, 30).join("\n"));
  expect(leveret("-i model --save model", lines.slice(30).join("\n")).stderr).toContain("loss = logistic");
  expect(Learner.load(read("model")).predict(lines[0])).toBe(whole.predict(lines[0]));
});

test.each(specs.filter(([, spec]) => !spec.exempt?.resume))(
  "%s: the command's A, save, load, B is what the library's learner gives without the break",
  async (_name, spec) => {
    const { path, read, write } = workspace();
    for (const { flags, first, second } of fc.sample(cases(spec), 1)) {
      write("a", fileText(spec, first));
      write("b", fileText(spec, second));
      const syntax = flags.filter(
        (flag, at) => /^--(json|dsjson|csv)/.test(flag) || /^--csv_[shn][es]/.test(flags[at - 1]),
      );
      const passes = flags.includes("--passes")
        ? ["--passes", flags[flags.indexOf("--passes") + 1], "--holdout_off"]
        : [];
      // As in VW, a search whose predictions nobody reads skips them, and their random draws.
      const common = [...passes, "--quiet", "-p", path("out")];
      await inProcess([...flags, ...common, "-d", path("a"), "--save", path("model")]);
      await inProcess([...syntax, ...common, "-i", path("model"), "-d", path("b"), "-f", path("resumed")]);

      const whole = new Learner([...flags, ...passes], { onWarning() {} });
      for (const name of ["a", "b"]) await whole.fit(readExamples(path(name)));
      expect(sameBytes(read("resumed"), whole.getModel()), flags.join(" ")).toBe(true);
    }
  },
);

test("a process that is killed while saving leaves the earlier file whole", () => {
  const dieInSecondWrite = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const { writeSync } = fs;
    fs.writeSync = (file, bytes) => { writeSync(file, bytes, 0, 50); process.kill(process.pid, "SIGKILL"); };
    syncBuiltinESMExports();`;
  const { shell, read, write, list } = workspace({
    model: "earlier",
    data: sampleText(9),
    "die.mjs": dieInSecondWrite,
  });
  const node = new URL("../../dist/node.js", import.meta.url);
  write("save.mjs", `import { writeModel } from "${node}"; writeModel("model", new Uint8Array(99));`);
  for (const program of ['"$COMMAND" -d data --quiet -f model', "save.mjs"]) {
    expect(shell(`"$NODE" --import ./die.mjs ${program}; echo $?`).stdout).toBe("137\n");
    expect(read("model").toString()).toBe("earlier");
  }
  expect(
    list()
      .filter((name) => name.endsWith(".part"))
      .map((name) => read(name).length),
  ).toEqual([50, 50]);
});

describe("data that changes after it was cached, keeping its size", () => {
  test("the command", () => {
    const { leveret, write, list } = workspace({ data: "1 | a\n" });
    expect(leveret("-d data -c").stderr).toContain("label sum = 1.000000");
    expect(list()).toEqual(["data", "data.leveret-cache"]);
    write("data", "7 | a\n");
    expect(leveret("-d data -c").stderr).toContain("label sum = 7.000000");
  });

  test("the library", async () => {
    const { path, write } = workspace();
    for (const label of [1, 7]) {
      write("data", `${label} | a\n`);
      expect((await new Learner({ cache: true }).fit(readExamples(path("data")))).labelSum).toBe(label);
    }
  });
});

test("three passes are three, from any source", async () => {
  const lines = sampleLines(30);
  const { path, leveret, read } = workspace({ data: sampleText(30) });
  const thrice = await trained({}, [...lines, ...lines, ...lines]);
  const sources = [
    lines,
    () => lines.values(),
    lines.values(),
    Readable.from(lines),
    readExamples(path("data")),
    readExamples(Readable.from([read("data")])),
  ];
  for (const source of sources) {
    const learner = new Learner({ passes: 3, holdoutOff: true });
    expect(await learner.fit(source)).toMatchObject({ passes: 3, examples: 90 });
    expect(learner.predict(lines[0])).toBe(thrice.predict(lines[0]));
  }
  leveret("--passes 3 --holdout_off -f model", read("data"));
  expect(Learner.load(read("model")).predict(lines[0])).toBe(thrice.predict(lines[0]));
});

test("a million predictions, 1,000 reloads and 1,000 live models leak nothing", () => {
  const { predictions, reloads, models, released, answers } = workspace().script(`
    const { Learner } = leveret;
    async function megabytes() {
      for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setTimeout(resolve, 5, gc()));
      const { heapUsed, external, rss } = process.memoryUsage();
      return { held: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 };
    }
    async function growth(work, measure = "held") {
      const before = await megabytes();
      work();
      return (await megabytes())[measure] - before[measure];
    }
    const learner = new Learner({ bits: 10 });
    learner.learn("1 | a");
    const saved = learner.save();
    const predictions = await growth(() => { for (let n = 0; n < 1e6; n++) learner.predict({ id: "user" + n }); });
    const reloads = await growth(() => { for (let n = 0; n < 1000; n++) Learner.load(saved).predict("| a"); });
    let alive = [];
    const start = await megabytes();
    const models = await growth(() => {
      alive = Array.from({ length: 1000 }, () => new Learner({ bits: 10 }));
      alive.forEach((one, n) => one.learn(n + " | a"));
    }, "resident");
    const answers = new Set(alive.map((one) => one.predict("| a"))).size;
    alive = [];
    const released = (await megabytes()).held - start.held;
    console.log(JSON.stringify({ predictions, reloads, models, released, answers }));`);
  for (const [name, megabytes] of Object.entries({ predictions, reloads, released }))
    expect(megabytes, name).toBeLessThan(4);
  expect(models).toBeLessThan(300);
  expect(answers).toBeGreaterThan(100);
});
