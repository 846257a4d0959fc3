// Loads one of the command's scripts, with any bytecode that the build saved beside it. That halves the time from Node's
// start to the first example. Any Node but the build's finds no bytecode, and compiles the script as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

// Node has this from 20.16 and 22.3.
process.getBuiltinModule ??= require;

/** "command" has everything. "vw" has only VW's command, and loads sooner. */
function load(name) {
  const filename = join(__dirname, "..", "dist", `${name}.cjs`);
  const bytecodeFile = `${filename}.${process.version}-${process.arch}.bytecode`;
  const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
  // The script is ASCII, and Latin-1 is the fastest way to decode that.
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  return { exports: script.runInThisContext()(require, filename), script, bytecodeFile };
}

module.exports = { load };
