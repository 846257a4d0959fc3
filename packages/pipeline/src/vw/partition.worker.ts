import { serveTeam } from "@leveret/cluster/internal-node";
import { trainPartition } from "./train-partitions.js";

await serveTeam(trainPartition);
