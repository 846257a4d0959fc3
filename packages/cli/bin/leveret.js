#!/usr/bin/env node
import { main } from "../dist/index.js";

// All output has been written by now, and a read of standard input may still be waiting.
process.exit(await main(process.argv.slice(2)));
