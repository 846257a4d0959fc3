// Input that asks for too much is refused before it takes the memory, and a model is only ever data.
import { gzipSync } from "node:zlib";
import { Learner } from "@leveret/bandit";
import { ModelError } from "@leveret/learner";
import { describe, expect, test } from "vitest";
import { sameBytes, workspace } from "../../../test/support/workspace.js";
import { murmur3 } from "../../hashing/dist/index.js";
import { readSavedLearner, writeSavedLearner } from "../../learner/src/model/saved-learner.js";

const MEMORY_CAP_MB = 500;

/** Runs each expression in turn in one process, and expects its error, and that the process stayed small. */
function expectRefusals(files, refusals: [expression: string, error: RegExp][]) {
  const { errors, megabytes } = workspace(files).script(`
    const { Learner, LeveretError, readExamples, readCsv, readJsonLines, readLibsvm } = leveret;
    const words = (count) => Array.from({ length: count }, (_, at) => "w" + at).join(" ");
    const fit = (flags, path) => new Learner(flags).fit(readExamples(path));
    const errors = [];
    for (const work of [${refusals.map(([expression]) => `async () => ${expression}`)}]) {
      errors.push(await work().then(() => "accepted", (error) => (error instanceof LeveretError ? error.message : "untyped")));
      gc();
    }
    console.log(JSON.stringify({ errors, megabytes: process.resourceUsage().maxRSS / 1024 }));`);
  expect(errors).toEqual(refusals.map(([, error]) => expect.stringMatching(error)));
  expect(megabytes).toBeLessThan(MEMORY_CAP_MB);
}

test("a huge count in an option", () => {
  const counted = [
    "--oaa",
    "--ect",
    "--csoaa",
    "--multilabel_oaa",
    "--nn",
    "--bootstrap",
    "--autolink",
    "--ngram",
    "-b",
  ]
    .concat("--bfgs --mem", "--cb", "--cbify", "--cb_explore_adf --bag", "--cb_explore_adf --cover", "--search")
    .map((flag) => [`new Learner("${flag} 2000000000")`, /: expected/]);
  expectRefusals({}, [
    ...counted,
    ['new Learner("--lrq ab2000000000")', /--lrq: expected/],
    ['new Learner("--ect 16000000")', /more than \d+ matches/],
    ['new Learner("--oaa 60000 --nn 60000")', /more than \d+ submodels/],
    ['new Learner("--ngram 16 --skips 16").learn("1 | a")', /over \d+ grams/],
    ['new Learner("-b 32")', /--sparse_weights/],
  ]);
});

test("more submodels than weights draw a warning", () => {
  expect(workspace().leveret("--oaa 2000 -b 10", "1 | a\n").warnings).toEqual([
    expect.stringMatching(/2000 submodels .* -b/),
  ]);
});

test("interactions that generate too many features", () => {
  const namespaces = Array.from({ length: 90 }, (_, at) => `|${String.fromCharCode(33 + at)} x`.replace("|:", "|"));
  expectRefusals({}, [
    ['new Learner("--interactions aaaaaaaa").learn("1 |a " + words(100))', /more than \d+ features/],
    ['new Learner("-q aa").learn("1 |a " + words(10000))', /more than \d+ features/],
    ['new Learner("-q aa").explain("|a " + words(7000))', /too many to name/],
    [`new Learner("--interactions ::::::").learn(${JSON.stringify(`1 ${namespaces.join(" ")}`)})`, /interactions/],
    ['new Learner("--ngram 16 --skips 3").learn("1 |a " + words(100000))', /n-grams give/],
    ['new Learner("--lrq ab9999").learn("1 |a " + words(3000) + " |b " + words(3000))', /--lrq gives/],
    [
      'new Learner("--ccb_explore_adf").learn("ccb shared |\\n" + "ccb action | a\\n".repeat(9000) + "ccb slot |\\n".repeat(9000))',
      /pairings/,
    ],
  ]);
});

test("deep nesting", () => {
  const files = {
    objects: '{"a":'.repeat(1e5),
    arrays: `{"a":${"[".repeat(1e5)}`,
    event: `{"c":${'{"a":'.repeat(1e5)}`,
  };
  expectRefusals(files, [
    ['fit("--json", "objects")', /line 1: .*(deep|nest)/],
    ['fit("--json", "arrays")', /line 1: expected a number/],
    ['fit("--dsjson --cb_adf", "event")', /line 1: .*(deep|nest)/],
    ['readJsonLines("objects")', /line 1/],
    ["{ const cycle = {}; cycle.a = cycle; new Learner().learn(cycle, 1); }", /deep|nest/],
  ]);
});

test("a gzip bomb, whose one line is 4 GB", () => {
  const member = gzipSync(Buffer.alloc(2 ** 22, "a"), { level: 1 });
  const bomb = (start: string) => Buffer.concat([gzipSync(start), ...Array(1024).fill(member)]);
  expectRefusals({ text: bomb("1 | a\n1 | "), libsvm: bomb("1 1:1\n1 "), csv: bomb('_label,a\n1,"') }, [
    ['fit("", "text")', /line 2: .* longer than 64 MB/],
    ['fit("--csv", "csv")', /longer than 64 MB/],
    ['readCsv("csv")', /line 2: the row has over/],
    ['readLibsvm("libsvm")', /line 2: .*(longer|over)/],
  ]);
});

test.runIf(process.platform !== "win32")("a file without end or line ends", () => {
  const { shell } = workspace();
  expect(shell("truncate -s 70M data; leveret -d data").error).toMatch(/line 1: .* longer than 64 MB/);
  expect(shell("leveret -i /dev/zero").error).toMatch(/not a Leveret or VW model/);
});

describe("a model's header", () => {
  const model = Buffer.from(new Learner().getModel());
  const uint32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);

  /** A VW model with a true checksum. */
  function vwModel(flags: string, bits = 18) {
    const counted = (text) => [uint32(text.length + 1), Buffer.from(`${text}\0`)];
    const fields = [...counted(""), Buffer.from("m"), ...[0, 0, bits, 0, 0, 0].map(uint32), ...counted(flags)];
    const checksum = fields.reduce((seed, field) => murmur3(field, seed), 0);
    return Buffer.concat([...counted("9.11.2"), ...fields, uint32(4), uint32(checksum), Buffer.of(0)]);
  }

  test("that claims a huge size is refused", () => {
    expect(Learner.load(vwModel("")).predict("| a")).toBe(0);
    const withCount = (at) => Buffer.concat([model.subarray(0, at), uint32(2 ** 32 - 1), model.subarray(at + 4)]);
    expect(() => Learner.load(withCount(11))).toThrow(/claims 4294967295 bytes/);
    for (const bytes of [withCount(33), vwModel("", 64), vwModel("--oaa 4000000000")])
      expect(() => Learner.load(bytes)).toThrow(ModelError);
  });

  const FOREIGN = ["-d data", "-f out", "-p out", "--save out", "--cache_file out", "-c", "-k", "-i data"].concat(
    "--feature_mask data",
    "--daemon",
    "--span_server 127.0.0.1",
    "--passes 1000",
  );

  test.each(FOREIGN)("cannot hold %s", (flags) => {
    const saved = readSavedLearner(new Learner().save());
    for (const bytes of [vwModel(flags), writeSavedLearner({ ...saved, flags: flags.split(" ") })])
      expect(() => Learner.load(bytes)).toThrow(ModelError);
  });

  test("cannot make the library read a file, or the command one outside its folders", () => {
    expect(() => Learner.load(vwModel("--dictionary a:data"))).toThrow(/needs the hook readDictionary/);
    const { leveret, path, write } = workspace({ data: "1 |a x\n", words: "x y\n" });
    for (const name of [path("words"), "folder/../../words"]) {
      write("model", vwModel(`--dictionary a:${name}`));
      expect(leveret("-i model -d data").error).toMatch(/the model names .* give --dictionary/);
    }
    write("model", vwModel(`--dictionary a:${path("words")}`));
    expect(leveret(`-i model -d data --dictionary a:${path("words")}`).status).toBe(0);
    write("model", vwModel("--dictionary a:words"));
    expect(leveret("-i model -d data").status).toBe(0);
  });

  test.each(["-c", "-p out", "--daemon"])("that holds %s is refused by the command too", (flags) => {
    const { leveret, list } = workspace({ data: "1 | a\n", model: vwModel(flags) });
    expect(leveret("-i model -d data").error).toMatch(/^model: the model cannot be used/);
    expect(list()).toEqual(["data", "model"]);
  });
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary name", (name) => {
  const example = JSON.parse(`{"${name}":{"${name}":2}}`);
  const fromObject = new Learner({ keepNames: true });
  fromObject.learn(example, 1);
  expect(fromObject.weights()).toContainEqual(expect.objectContaining({ namespace: name, feature: name }));
  const fromText = new Learner();
  fromText.learn(`1 |${name} ${name}:2`);
  expect(sameBytes(fromText.getModel(), fromObject.getModel())).toBe(true);
  const fromCsv = new Learner(`--csv --csv_header _label,${name}|${name}`);
  fromCsv.learn("1,2");
  expect(fromCsv.predict(",2")).toBe(fromText.predict(example));
  const fromJson = new Learner("--json");
  fromJson.learn(`{"_label":1,"space":{"a${name}":2,"${name}":2}}`);
  // In VW's JSON, a key that starts with an underscore is not a feature.
  expect(fromJson.statistics.features).toBe(name.startsWith("_") ? 2 : 3);
});
