import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Program } from "../support/differential.js";
import { python } from "./python.js";

/** Native VW behind one Python process, which starts once for many runs. */
export function startNativeVw(): { run: Program; stop(): void } {
  const server = spawn(python, [fileURLToPath(new URL("native_vw.py", import.meta.url))], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const answers = createInterface(server.stdout)[Symbol.asyncIterator]();
  return {
    async run(args) {
      server.stdin.write(`${JSON.stringify(args)}\n`);
      const { value = '"the oracle is not running"' } = await answers.next();
      if (JSON.parse(value) !== null) throw new Error(`vw ${args.join(" ")}: ${value}`);
    },
    stop: () => server.stdin.end(),
  };
}
