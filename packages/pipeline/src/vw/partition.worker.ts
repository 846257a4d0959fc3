import { serveWorkers } from "@leveret/cluster/internal-node";
import { trainPartition } from "./train-partitions.js";

await serveWorkers(trainPartition);
