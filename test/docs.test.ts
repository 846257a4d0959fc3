// Each ```ts block of the docs is checked under `strict` and run as a module of its own; so is each ```sh run block.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^```(ts|sh run)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => {
    return { language, code, name: `${page.replace(/\W/g, "-")}-${text.slice(0, index).split("\n").length}` };
  });
});

const project = mkdtempSync(join(tmpdir(), "leveret-docs-"));
afterAll(() => rmSync(project, { recursive: true }));
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/leveret"));
symlinkSync(resolve("node_modules/@types"), join(project, "node_modules/@types"));
symlinkSync(resolve("node_modules/arquero"), join(project, "node_modules/arquero"));
symlinkSync(resolve("bin/leveret.js"), join(project, "leveret"));

async function succeeds(command, args, cwd) {
  const env = { ...process.env, PATH: `${project}${delimiter}${process.env.PATH}` };
  const failure = await promisify(execFile)(command, args, { cwd, env, timeout: 60_000 }).then(
    () => undefined,
    (error) => `${error.message}${error.stdout}`,
  );
  expect(failure).toBeUndefined();
}

test.each(blocks)("$name runs", async ({ language, code, name }) => {
  const folder = join(project, name);
  mkdirSync(folder);
  if (language !== "ts") return succeeds("bash", ["-euo", "pipefail", "-c", code], folder);
  writeFileSync(join(folder, "block.mjs"), transformSync(code, { loader: "ts" }).code);
  await succeeds(process.execPath, ["block.mjs"], folder);
});

test("the blocks have the right types", async () => {
  const files = blocks
    .filter(({ language }) => language === "ts")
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
