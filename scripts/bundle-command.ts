// Builds the command as one script for bin/leveret.js, and saves V8's bytecode for it.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

/** The script is one function. It cannot use `import()` itself, so bin/leveret.js passes a function that does. */
const PROLOGUE = `(function (require, __filename, importModule) { "use strict";
const module = { exports: {} }, commandUrl = require("node:url").pathToFileURL(__filename).href;`;
const EPILOGUE = "return module.exports; })";

/** Runs the command once, so that V8 has compiled what a run needs. */
const RUN_AND_SAVE = `
const { bytecodeFile, main, script } = require("./bin/leveret.js");
main(["--loss_function", "logistic", "-q", "ab", "-p", "stdout"]).then((status) => {
  require("node:fs").writeFileSync(bytecodeFile, script.createCachedData());
  process.exit(status);
});`;

export async function bundleCommand(bundling: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    ...bundling,
    entryPoints: ["packages/cli/src/index.ts"],
    format: "cjs",
    define: { "import.meta.url": "commandUrl" },
    write: false,
  });
  const code = outputFiles[0].text
    // Node's ES module loader takes several milliseconds to start, and built-in modules do not need it.
    .replace(/\bimport\(("node:[\w/]+")\)/g, "Promise.resolve().then(() => require($1))")
    .replace(/(?<![\w.`'"])import\(/g, "importModule(")
    .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync("dist/command.cjs", `${PROLOGUE}\n${code}${EPILOGUE}\n`);
  // In a process of its own, since V8 rejects bytecode that was made under other flags.
  execFileSync(process.execPath, ["-e", RUN_AND_SAVE], {
    input: "1 |a x:0.5 |b y\n".repeat(20),
    env: { ...process.env, LEVERET_SAVING_BYTECODE: "1" },
    stdio: "pipe",
  });
}
