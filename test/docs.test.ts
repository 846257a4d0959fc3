// Each ```ts block of the docs is checked under `strict` and run as a module of its own, and each ```sh run block is run.
// What a block prints must match the ```text output block after it. oracle/tutorial.test.ts runs those that need real data.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { blocksOf, expectShown, pages } from "./support/doc-blocks.js";

const RUN = ["ts", "sh run"];
const blocks = pages.flatMap(blocksOf).filter(({ kind }) => RUN.includes(kind));

const project = mkdtempSync(join(tmpdir(), "leveret-docs-"));
afterAll(() => rmSync(project, { recursive: true }));
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/leveret"));
symlinkSync(resolve("node_modules/@types"), join(project, "node_modules/@types"));
symlinkSync(resolve("node_modules/arquero"), join(project, "node_modules/arquero"));
symlinkSync(resolve("bin/leveret.js"), join(project, "leveret"));

/** Gives what the command printed. */
function succeeds(command, args, cwd) {
  const env = { ...process.env, PATH: `${project}${delimiter}${process.env.PATH}`, FORCE_COLOR: undefined };
  return promisify(execFile)(command, args, { cwd, env, timeout: 60_000 }).then(
    ({ stdout }) => stdout,
    (error) => expect.fail(`${error.message}${error.stdout}`),
  );
}

test.each(blocks)("$name runs", async ({ kind, code, name, output }) => {
  const folder = join(project, name);
  mkdirSync(folder);
  if (kind === "ts") writeFileSync(join(folder, "block.mjs"), transformSync(code, { loader: "ts" }).code);
  const script = kind === "ts" ? `"${process.execPath}" block.mjs` : code;
  const printed = await succeeds("bash", ["-euo", "pipefail", "-c", `exec 2>&1\n${script}`], folder);
  if (output !== undefined) expectShown(printed, output);
});

test("no page shows output that is not checked", () => {
  const all = pages.flatMap(blocksOf);
  const unchecked = all.filter(({ kind, code, output }) =>
    RUN.includes(kind) ? /console\.log\(.*\); \/\//.test(code) : output !== undefined,
  );
  expect(unchecked.map(({ name }) => name)).toEqual([]);
});

test("shown output must match, apart from what its dots leave out", () => {
  expectShown("a 0.123\nb\nc\nd\n", "a 0.1...\n...\nd\n");
  for (const shown of ["a 0.2...\n...\n", "a 0.123\n", "a ...\nd\n", "...\nc\n", ""]) {
    expect(() => expectShown("a 0.123\nb\nc\nd\n", shown)).toThrow();
  }
});

test("the blocks have the right types", async () => {
  const files = blocks
    .filter(({ kind }) => kind === "ts")
    .map(({ name, code }) => {
      writeFileSync(join(project, `${name}.mts`), code);
      return `${name}.mts`;
    });
  const options = "--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
  await succeeds(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...options, ...files], project);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [
    ...readFileSync(page, "utf8")
      .replace(/^```.*?^```$/gms, "")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the index lists every page", () => {
  const index = readFileSync("docs/README.md", "utf8");
  const manual = pages.filter((page) => !page.endsWith("README.md"));
  expect(manual.filter((page) => !index.includes(`](${page.replace("docs/", "")})`))).toEqual([]);
});
