// The files of dictionaries, priors and JSON weights, and what the command says of LDA.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/scratch.js";

function commandIn(files) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "lists"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return {
    run: (flags) =>
      spawnSync(process.execPath, [resolve("bin/leveret.js"), ...flags.split(" ")], { cwd, encoding: "utf8" }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
  };
}

test("a dictionary is found on its path, and a changed one is not hidden by the cache", () => {
  const { run, read, write } = commandIn({ data: "1 |w cat\n0 |w oak\n", "lists/kinds.gz": gzipSync("cat animal\n") });
  const flags = "data -c --dictionary w:kinds.gz --dump_json_weights_experimental weights";
  expect(run(flags).stderr).toMatch(/there is no kinds.gz; name its folder/);
  const counts = ["cat animal\n", "cat animal pet\n"].map((text) => {
    write("lists/kinds.gz", gzipSync(text));
    expect(run(`${flags} --dictionary_path lists`).status).toBe(0);
    return JSON.parse(read("weights")).weights.length;
  });
  expect(counts).toEqual([4, 5]);
});

test.each([
  ["Latin-1", Buffer.from("café drink\n", "latin1"), /kinds is not text in UTF-8/],
  ["empty", "", /kinds has no line with a word and its features/],
  ["separated by commas", "cat,animal\n", /kinds has no line with a word and its features/],
])("a dictionary that is %s is refused", (_, kinds, message) => {
  const { run } = commandIn({ data: "1 |w cat\n", kinds });
  expect(run("data --dictionary w:kinds").stderr).toMatch(message);
});

test("JSON weights quote any name, and are refused for a model that has more than weights", () => {
  const { run, read } = commandIn({ data: '1 |u a"b\\c\n' });
  run(
    "data --noconstant --dump_json_weights_experimental weights --dump_json_weights_include_feature_names_experimental",
  );
  expect(JSON.parse(read("weights")).weights).toMatchObject([
    { terms: [{ name: 'a"b\\c', namespace: "u" }], offset: 0 },
  ]);
  expect(run("data --ksvm --dump_json_weights_experimental weights").stderr).toMatch(/cannot hold what --ksvm learns/);
});

test("a prior starts a later run at the earlier weights, and a model is no prior", () => {
  const { run, read } = commandIn({ data: "1 | a b\n0 | b c\n" });
  const bfgs = "data --bfgs -b 6 -c --passes 20 --holdout_off";
  run(`${bfgs} --l2 0.1 --output_feature_regularizer_binary prior -f model`);
  run("data -t -i model -p earlier");
  run(`${bfgs} --input_feature_regularizer prior -p later`);
  expect(read("later").slice(0, read("earlier").length)).toBe(read("earlier"));
  expect(run(`${bfgs} --input_feature_regularizer model`).stderr).toMatch(/model: this is not a file that/);
  expect(run("data --output_feature_regularizer_text prior").stderr).toMatch(/needs --bfgs/);
});

test("--lda writes a prediction for every document, and warns that -t learns", () => {
  const { run, read } = commandIn({ data: "| a b c\n".repeat(5) });
  run("data --lda 2 -b 4 --minibatch 3 -f model -p mixtures");
  expect(read("mixtures").trim().split("\n")).toHaveLength(5);
  expect(run("data -t -i model").stderr).toMatch(/goes on learning under -t/);
  expect(run("data -t -i model -l 0 -p mixtures").stderr).not.toMatch(/warning/);
  expect(new Set(read("mixtures").trim().split("\n")).size).toBe(1);
});
