#!/usr/bin/env node
const args = process.argv.slice(2);
const maybeSubcommand = /^[a-z][a-z-]*$/.test(args[0] ?? "");
const { main } = require("./load-command.js").load(maybeSubcommand ? "command" : "vw").exports;

// All output has been written by the end, and a read of standard input may still be waiting.
main(args).then(process.exit);
