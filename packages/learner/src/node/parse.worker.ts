import { workerData } from "node:worker_threads";
import { ChunkParser } from "./chunk-parser.js";
import { claim, type ParseJob, type ParseResult, type ParseSetup } from "./parse-job.js";

const { format, port, unclaimed } = workerData as ParseSetup;
const parser = new ChunkParser(format);

port.on("message", ({ id, chunk, buffer }: ParseJob) => {
  if (!claim(unclaimed, id)) return;
  try {
    port.postMessage({ id, packed: parser.parseAndPack(chunk, buffer) } satisfies ParseResult);
  } catch {
    // The learning thread does the job again, and raises any error in order. Deno's threads cannot share a file.
    process.exit();
  }
});
