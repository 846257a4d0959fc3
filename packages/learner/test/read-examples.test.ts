import { statSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { sameBytes, sampleLines, sampleText, workspace } from "../../../test/support/workspace.js";
import { DataError, Learner } from "../dist/index.js";
import { readFilePart } from "../dist/internal-node.js";
import { FileError, readExamples } from "../dist/node.js";

async function fitted(input, options = {}, reading = {}) {
  const warnings = [];
  const learner = new Learner(options, { onWarning: (message) => warnings.push(message) });
  await learner.fit(Array.isArray(input) ? input : readExamples(input, reading));
  return { model: Buffer.from(learner.getModel()), warnings };
}

describe("a file as people save it", () => {
  const text = "1 |a café x:2\n-1 |a größe\n1 |b señor\n";
  const utf16 = (content: string) => Buffer.from(content, "utf16le");

  test.each([
    ["no last line end", text.trimEnd()],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
    ["unmarked UTF-16", utf16(text)],
    ["Latin-1, named", Buffer.from(text, "latin1"), "latin1"],
    ["gzip", gzipSync(text)],
    ["gzip in two members", Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
    ["gzipped UTF-16 with CR", gzipSync(utf16(`\ufeff${text.replaceAll("\n", "\r")}`))],
  ])("%s gives the clean file's model, also a byte at a time", async (_name, content, encoding) => {
    const clean = await fitted(text.trimEnd().split("\n"));
    const { path, read } = workspace({ data: content });
    expect(await fitted(path("data"), {}, { encoding })).toEqual(clean);
    const trickle = Readable.from([...read("data")].map((byte) => Uint8Array.of(byte)));
    expect(await fitted(trickle, {}, { encoding })).toEqual(clean);
  });

  test("Latin-1 that is not named draws a warning that says how", async () => {
    const { warnings } = await fitted(Readable.from([Buffer.from(text, "latin1")]));
    expect(warnings[0]).toMatch(/line 1: the text is not UTF-8.*--encoding latin1/);
  });

  test("gzip that is cut short, a folder and a missing file are named", async () => {
    const { path } = workspace({ cut: gzipSync(text).subarray(0, -9) });
    await expect(fitted(path("cut"))).rejects.toThrow(/cut: the gzip data is damaged or cut short/);
    await expect(fitted(path("."))).rejects.toThrow(FileError);
    await expect(fitted(path("absent"))).rejects.toMatchObject({ name: "FileError", code: "ENOENT" });
  });

  test("a stream of things that are not bytes or text is refused", async () => {
    await expect(fitted(Readable.from([{ a: 1 }]))).rejects.toThrow(DataError);
    await expect(async () => fitted(new Uint8Array(3))).rejects.toThrow(DataError);
  });

  test.each([
    ["plain", "", text],
    ["gzipped", "-d -", gzipSync(text)],
    ["Latin-1", "--encoding latin1", Buffer.from(text, "latin1")],
  ])("the command reads %s standard input", async (_name, flags, input) => {
    const { leveret, read } = workspace();
    leveret(`${flags} --quiet -f model`, input);
    expect(sameBytes(read("model"), (await fitted(text.trimEnd().split("\n"))).model)).toBe(true);
  });
});

describe("a cache", () => {
  test("is used while it fits, and built anew for other options or on request", async () => {
    const { path } = workspace({ data: `${sampleText(50)}1 | x:1,5\n` });
    const versionAfter = async (flags) => {
      expect(await fitted(path("data"), `-c ${flags}`)).toEqual(await fitted(path("data"), flags));
      return statSync(path("data.leveret-cache"), { bigint: true }).ino;
    };
    const first = await versionAfter("");
    expect(await versionAfter("-l 0.1 -b 12")).toBe(first);
    const reseeded = await versionAfter("--hash_seed 3");
    expect(reseeded).not.toBe(first);
    expect(await versionAfter("--hash_seed 3 -k")).not.toBe(reseeded);
  });

  test("serves without its data, unless it is damaged or from other options", () => {
    const { leveret, read, write } = workspace();
    leveret("--cache_file cache -f first", sampleText(50));
    leveret("--cache_file cache -f second");
    expect(sameBytes(read("first"), read("second"))).toBe(true);
    expect(leveret("--cache_file cache --hash_seed 1").error).toMatch(/built with other feature options/);
    const cache = read("cache");
    const secondRecord = 24 + cache.readUInt32LE(16);
    for (const damaged of [cache.subarray(0, -20), Buffer.from(cache).fill(0, secondRecord)]) {
      write("cache", damaged);
      expect(leveret("--cache_file cache").error).toMatch(/^cache: .*damaged/);
    }
  });

  test("does not replace a file of another kind", async () => {
    const { path, read } = workspace({ data: sampleText(5), notes: "mine" });
    const { warnings } = await fitted(path("data"), {}, { cacheFile: path("notes") });
    expect([warnings, read("notes").toString()]).toEqual([[expect.stringContaining("not a Leveret cache")], "mine"]);
  });

  test("is not left half written by a run that reads only some examples", async () => {
    const { path } = workspace({ data: sampleText(40_000) });
    await fitted(path("data"), "-c --examples 5");
    expect((await new Learner("-c").fit(readExamples(path("data")))).examples).toBe(40_000);
  });
});

test("a file large enough for the parse thread gives one thread's model, and true line numbers", async () => {
  const lines = sampleLines(70_000, 75).with(61_233, "1 |a x:1,5");
  const { path, read, leveret } = workspace({ data: lines.join("\n") });
  expect(read("data").length).toBeGreaterThan(24 * 2 ** 20);
  const { model } = await fitted(lines);
  for (const input of [path("data"), Readable.from([read("data")])]) {
    const threaded = await fitted(input);
    expect(threaded.warnings).toEqual([expect.stringMatching(/line 61234: .*decimal comma/)]);
    expect(sameBytes(threaded.model, model)).toBe(true);
  }
  expect(leveret("-d data --strict_parse").error).toMatch(/^data, line 61234: /);
});

test.each([0, 2 ** 20])(
  "passes that spill past a budget of %i bytes give the same model, and leave no file",
  async (budget) => {
    const { path, read, list } = workspace({ data: sampleText(15_000, 20) });
    const options = { passes: 3, holdoutOff: true };
    const spilling = async (folder) => {
      vi.stubEnv("TMPDIR", path(folder));
      const learner = new Learner(options);
      const part = { start: 0, end: read("data").length, budget, hasSpareCore: false };
      await learner.fit(readFilePart(path("data"), part)).finally(() => vi.unstubAllEnvs());
      return learner.getModel();
    };
    expect(sameBytes(await spilling("."), (await fitted(path("data"), options)).model)).toBe(true);
    expect(list()).toEqual(["data"]);
    await expect(spilling("absent")).rejects.toThrow(/cannot write .*absent/);
  },
);

describe("a model too large to read in one piece", () => {
  const large = () => {
    const learner = new Learner("-b 17 --random_weights");
    for (const line of sampleLines(9)) learner.learn(line);
    return learner;
  };

  test.each(["getModel", "save"])("from %s is the same model, from a file and from a pipe", (form) => {
    const learner = large();
    const { shell, read } = workspace({ model: learner[form]() });
    expect(read("model").length).toBeGreaterThan(2 ** 21);
    shell("leveret -i model --no_stdin -f copy; leveret -i <(cat model) --no_stdin -f piped");
    const records = (model) => model.subarray(-(2 ** 21));
    for (const name of ["copy", "piped"])
      expect(sameBytes(records(read(name)), records(learner.getModel()))).toBe(true);
  });

  test("is refused if it is cut, at the true byte", () => {
    const model = large().getModel().subarray(0, -5);
    expect(workspace({ model }).leveret("-i model").error).toContain(`cut short: it ends at byte ${model.length},`);
  });
});
