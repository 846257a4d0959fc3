#!/usr/bin/env node
const { main } = require("./load-command.js").load().exports;

// All output has been written by the end, and a read of standard input may still be waiting.
main(process.argv.slice(2)).then(process.exit);
