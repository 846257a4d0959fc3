import type { TableStream } from "@leveret/table/internal";
import type { Estimator } from "./estimator.js";
import type { RemotePartition } from "./fit-context.js";
import type { Transformer } from "./transformer.js";

/** Fits on one partition of data whose others are in other processes. Only rank 0's model has any weights. */
export function fitRemotePartition(
  estimator: Estimator,
  rows: TableStream,
  remote: RemotePartition,
): Promise<Transformer> {
  return estimator.fit(rows, { remote, onWarning: remote.worker.warn, warnsOnConsole: true });
}
