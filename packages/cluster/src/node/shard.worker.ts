import { trainShard } from "./file-job.js";
import type { Assignment } from "./run-on-threads.js";
import { serveWorkers } from "./serve-workers.js";

void serveWorkers(({ job, shard }: Assignment, worker) => trainShard(job, shard, worker));
