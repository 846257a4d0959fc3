import { MAX_SHARDS, MAX_SYNCS_PER_PASS } from "@leveret/cluster/internal";
import { float, integer, optionGroup, text } from "@leveret/learner/internal";

const saved = "never";

export const clusterOptions = optionGroup("Threads and clusters", {
  threads: integer({
    default: 1,
    min: 1,
    max: MAX_SHARDS,
    saved,
    help: "Split the data into N shards, and train on them in parallel",
  }),
  syncsPerPass: integer({
    default: 0,
    min: 0,
    max: MAX_SYNCS_PER_PASS,
    saved,
    help: "Also average the weights N times within each pass",
  }),
  spanServer: text({
    placeholder: "HOST",
    expects: "a host's name or address",
    pattern: /./,
    saved,
    help: "Train as one node of a cluster, whose coordinator runs on this host",
  }),
  spanServerPort: integer({ default: 26543, min: 1, max: 65535, saved, help: "The coordinator's port" }),
  total: integer({ default: 1, min: 1, max: 4096, saved, help: "The number of nodes" }),
  node: integer({ default: 0, min: 0, saved, help: "This node's number, from 0" }),
  uniqueId: text({
    placeholder: "N",
    expects: "a whole number of up to 19 digits",
    pattern: /^\d{1,19}$/,
    saved,
    help: "Id that distinguishes this job from others at the coordinator",
  }),
  spanTimeout: float({ default: 600, above: 0, max: 2_000_000, saved, help: "Seconds to wait for another node" }),
});
