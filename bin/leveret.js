#!/usr/bin/env node
// Node has this from 20.16 and 22.3.
process.getBuiltinModule ??= require;

const args = process.argv.slice(2);

// A command line that starts with a flag has no subcommand, and takes the build that starts fastest.
const loading = args[0]?.startsWith("-")
  ? Promise.resolve(require("./compiled.js").load().exports)
  : import("../dist/cli.js");

// All output has been written by the end, and a read of standard input may still be waiting.
loading.then(({ main }) => main(args)).then(process.exit);
