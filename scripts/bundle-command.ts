// Builds two scripts for bin/load-command.js. "vw" is VW's command alone, with V8's bytecode. "command" also has the
// subcommands, and the library's entries for a `require` that cannot load modules, such as Jest's.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { useLibraries } from "./bundle-libraries.js";
import { directImports } from "./direct-imports.js";
import { entryNames } from "./files.js";

/** The script's value is one function, which it also exports when it is required. */
const PROLOGUE = `(typeof module === "object" ? module : {}).exports = (function (require, __filename) { "use strict";
const module = { exports: {} }, commandUrl = require("node:url").pathToFileURL(__filename).href;`;
const EPILOGUE = "return module.exports; })";

/** Threads that start from a script, which takes half the time of starting them from modules. */
const WORKERS = {
  scoring: { script: "command", path: "./packages/bandit/src/pool/scoring.worker.ts" },
  shard: { script: "vw", path: "./packages/cluster/src/node/shard.worker.ts" },
};

/** This thread needs little of a script, and starts sooner from a file of its own. */
const PARSE_WORKER = "packages/learner/src/node/parse.worker.ts";

/** Every run needs this package, and finding it in node_modules takes 4 ms. */
const INLINED = "typed-array-utils";

/** The runs whose functions go into the bytecode. */
const TRAINING_RUNS = [
  "data --loss_function logistic -q ab -p predictions -f model",
  "data -t -i model",
  "events --cb_explore_adf -q ab",
  "data --threads 2",
].map((run) => `-d ${run}`);

type ScriptName = "vw" | "command";

/** bin/leveret.js never gives the script of VW's command a subcommand to run. */
const withoutSubcommands: Plugin = {
  name: "without-subcommands",
  setup({ onResolve }) {
    onResolve({ filter: /command\.js$/ }, ({ importer, kind, path }) =>
      importer.endsWith("subcommands.ts") && kind === "dynamic-import" ? { path, external: true } : undefined,
    );
  },
};

/**
 * A file api/optional-NAME.ts imports its options, from files named *options.ts, and its reductions. Here the imports of
 * reductions move into its function `reductions`, so that only a run that uses them evaluates their modules.
 */
const deferReductions: Plugin = {
  name: "defer-reductions",
  setup({ onLoad }) {
    onLoad({ filter: /api.optional-[\w-]+\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("reductions: () =>") || path.endsWith("ftrl.ts")) return undefined;
      const deferred: string[] = [];
      const rest = source.replace(/^import (\{[^}]*\}) from ("\.[^"]*(?<!options)\.js");/gm, (_, names, from) => {
        deferred.push(`${names.replaceAll(" as ", ": ")} = require(${from})`);
        return "";
      });
      return { contents: rest.replace("reductions: () =>", `reductions: (${deferred.join()}) =>`), loader: "ts" };
    });
  },
};

const toAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** esbuild wraps each module in an object whose key is its path. V8 takes 3 ms to make a thousand such shapes. */
const withOneLabel = (code: string): string => code.replace(/(__esm\(\s*\{\s*)"[^"]*"/g, "$1init");

async function bundleScript(name: ScriptName, options: BuildOptions): Promise<string[]> {
  const workers = Object.entries(WORKERS).flatMap(([worker, { script, path }]) =>
    script === name ? `${worker}: () => import("${path}")` : [],
  );
  const entries = name === "command" ? entryNames().map((entry) => `${entry}: () => require("./src/${entry}.ts")`) : [];
  const contents = `export const main = async (args) => (await import("@leveret/cli")).main(args);
    export const workers = { ${workers.join()} };
    export const entries = { ${entries.join()} };`;
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents, resolveDir: "." },
    define: { "import.meta.url": "commandUrl" },
    // A script cannot use `import()`, and Node's loader of modules takes several milliseconds to start.
    supported: { "dynamic-import": false },
    // The path holds from bin/ and from dist/.
    plugins: [
      useLibraries("../dist/vendor", ".cjs"),
      deferReductions,
      directImports,
      ...(name === "vw" ? [withoutSubcommands] : []),
    ],
    metafile: true,
    write: false,
  });
  let code = withOneLabel(toAscii(outputFiles[0].text));
  for (const worker of ["parse", ...Object.keys(WORKERS)]) {
    // A string that reaches the end of a line is continued after a backslash.
    code = code.replace(new RegExp([...`"${worker}.worker.js"`].join("(?:\\\\\\n)?"), "g"), `"command-${worker}.cjs"`);
  }
  writeFileSync(join("dist", `${name}.cjs`), `${PROLOGUE}\n${code}${EPILOGUE}\n`);
  return Object.keys(metafile.inputs);
}

/** Gives the paths of the files that went in. */
export async function bundleCommand(bundling: BuildOptions): Promise<string[]> {
  const options: BuildOptions = {
    ...bundling,
    format: "cjs",
    external: bundling.external?.filter((name) => name !== INLINED),
  };
  const [inputs] = await Promise.all([
    bundleScript("command", options),
    bundleScript("vw", options),
    build({
      ...options,
      entryPoints: [PARSE_WORKER],
      outfile: "dist/command-parse.cjs",
      define: { "import.meta.url": "undefined" },
    }),
  ]);
  for (const [name, { script }] of Object.entries(WORKERS)) {
    const file = `command-${name}.cjs`;
    writeFileSync(
      join("dist", file),
      `require("../bin/load-command.js").load("${script}").exports.workers.${name}();\n`,
    );
    writeFileSync(join("dist", `${name}.worker.js`), `import "./${file}";\n`);
  }
  admitRequire();
  saveBytecode();
  return inputs;
}

/**
 * Where `require` can load a module, as from Node 20.19, it does, so that it gives the same classes as `import`.
 * Elsewhere it gets the script's entries.
 */
function admitRequire(): void {
  const script = 'require("./command.cjs")(require, require.resolve("./command.cjs"))';
  writeFileSync("dist/entries.cjs", `module.exports = ${script}.entries;\n`);
  for (const name of entryNames()) {
    const code = `try {
  module.exports = require("./${name}.js");
} catch {
  module.exports = require("./entries.cjs").${name}();
}\n`;
    writeFileSync(join("dist", `${name}.cjs`), code);
  }
}

/** Runs the command, so that V8 has compiled what a run needs. V8 rejects bytecode that was made under other flags. */
function saveBytecode(): void {
  const program = `
    const { load } = require(${JSON.stringify(resolve("bin/load-command.js"))});
    const { exports, script, bytecodeFile } = load("vw");
    (async () => {
      for (const flags of ${JSON.stringify(TRAINING_RUNS)}) if (await exports.main(flags.split(" "))) process.exit(1);
      require("node:fs").writeFileSync(bytecodeFile, script.createCachedData());
    })();`;
  const cwd = mkdtempSync(join(tmpdir(), "leveret-"));
  try {
    writeFileSync(join(cwd, "data"), "1 |a x:0.5 |b y\n-1 |a z |b y\n".repeat(40));
    writeFileSync(join(cwd, "events"), "shared |a x\n0:1:0.5 |b y\n|b z\n\n".repeat(40));
    execFileSync(process.execPath, ["-e", program], { cwd, stdio: "pipe" });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
