import { trainShard } from "./file-job.js";
import type { Assignment } from "./run-on-threads.js";
import { serveTeam } from "./serve-team.js";

await serveTeam(({ job, shard }: Assignment, seat) => trainShard(job, shard, seat));
