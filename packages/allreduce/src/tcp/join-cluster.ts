import { checkInteger, checkTimeout } from "../common/checks.js";
import { createMember } from "../common/create-member.js";
import type { Member, MemberOptions } from "../common/member.js";
import { condenseSettings } from "../common/mismatch.js";
import { TcpTransport } from "./tcp-transport.js";
import { DEFAULT_PORT, LOOPBACK, MAX_NODES } from "./wire.js";

export interface ClusterOptions extends MemberOptions {
  /** The coordinator's IPv4 address or name (VW's `--span_server`); loopback by default. */
  host?: string;
  /** The coordinator's port (`--span_server_port`); 26543 by default. */
  port?: number;
  /** Tells this job from others at the same coordinator (`--unique_id`); 0 by default. */
  jobId?: number | bigint;
  /** The number of nodes (`--total`). */
  size: number;
}

/**
 * Joins a job at a coordinator, Leveret's or VW's, and resolves once this node is linked into the job's tree.
 * Rejects with a `RangeError` for a bad option, and with an `AllreduceError` if the job does not form.
 */
export async function joinCluster(options: ClusterOptions): Promise<Member> {
  const size = checkInteger("size", options.size, 1, MAX_NODES);
  const rank = checkInteger("rank", options.rank, 0, size - 1);
  const port = checkInteger("port", options.port ?? DEFAULT_PORT, 1, 65535);
  const transport = new TcpTransport({ jobId: checkJobId(options.jobId), size, rank }, checkTimeout(options.timeoutMs));
  await transport.join({ host: options.host || LOOPBACK, port }, await condenseSettings(options.settings));
  return createMember(rank, size, transport);
}

function checkJobId(jobId: number | bigint = 0): bigint {
  if (typeof jobId !== "bigint") return BigInt(checkInteger("jobId", jobId, 0, Number.MAX_SAFE_INTEGER));
  if (jobId === BigInt.asUintN(64, jobId)) return jobId;
  throw new RangeError(`jobId must be from 0 to 2^64 - 1, got ${jobId}`);
}
