// Loads the command from one file, with the bytecode that the build saved beside it. That halves the time from Node's
// start to the first example. Any Node but the build's finds no bytecode, and compiles the text as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "..", "dist", "command.cjs");
const bytecodeFile = `${filename}.${process.version}-${process.arch}.bytecode`;

function load() {
  const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
  const source = `(function (module, require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  const command = { exports: {} };
  script.runInThisContext()(command, require, filename);
  return { exports: command.exports, script };
}

module.exports = { bytecodeFile, load };
