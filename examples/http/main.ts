// npm run -s example:http -- PIPELINE_FILE BANDIT_FILE [PORT]
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { Bandit, PipelineModel } from "leveret";
import { readStage, writeModel } from "leveret/node";
import { createService } from "./service.js";

/** How long requests that are under way may take, once the service is told to stop. */
const GRACE_MS = 2000;

const [pipelineFile, banditFile, port = "8080"] = process.argv.slice(2);
if (banditFile === undefined) {
  console.error("Usage: npm run -s example:http -- PIPELINE_FILE BANDIT_FILE [PORT]");
  console.error("PIPELINE_FILE is from writeStage. BANDIT_FILE is read if it is there, and written at the end.");
  process.exit(1);
}
// npm runs a script from the project's root, and says here where the user typed the command.
const [pipelinePath, banditPath] = [pipelineFile, banditFile].map((path) => resolve(process.env.INIT_CWD ?? "", path));

const pipeline = await readStage(pipelinePath, PipelineModel);
const bandit = existsSync(banditPath) ? Bandit.load(readFileSync(banditPath)) : new Bandit({ policy: "auto" });
// Better to find out now that the file cannot be written, than after a day of learning.
writeModel(banditPath, bandit.save());

const stopped = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
const server = createService(pipeline, bandit).listen(Number(port), "127.0.0.1");
await once(server, "listening");
console.log(`listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);

await stopped;
setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
await once(server.close(), "close");
writeModel(banditPath, bandit.save());
