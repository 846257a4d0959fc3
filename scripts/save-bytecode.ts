// Runs the command once, so that V8 has compiled what a run needs, and saves that for bin/compiled.js.
import { execFileSync } from "node:child_process";

const RUN_AND_SAVE = `
const { bytecodeFile, load } = require("./bin/compiled.js");
const { exports, script } = load();
exports.main(["--loss_function", "logistic", "-q", "ab", "-p", "stdout"]).then((status) => {
  require("node:fs").writeFileSync(bytecodeFile, script.createCachedData());
  process.exit(status);
});`;

export function saveBytecode(): void {
  // In a process of its own, since V8 rejects bytecode that was made under other flags.
  execFileSync(process.execPath, ["-e", RUN_AND_SAVE], { input: "1 |a x:0.5 |b y\n".repeat(20), stdio: "pipe" });
}
