// The failures that both transports report, in the same words.
import type { Failure } from "./allreduce-error.js";

const MAX_NAMED = 10;
const MAX_MESSAGE_LENGTH = 1000;

function nameNodes(ranks: readonly number[]): string {
  if (ranks.length === 1) return `node ${ranks[0]}`;
  const rest = ranks.length > MAX_NAMED ? ` and ${ranks.length - MAX_NAMED} more` : "";
  return `nodes ${ranks.slice(0, MAX_NAMED).join(", ")}${rest}`;
}

/** A plain copy that fits a control message, or a thread group's memory. */
export function toPlainFailure({ code, ranks, message }: Failure): Failure {
  return { code, ranks, message: message.slice(0, MAX_MESSAGE_LENGTH) };
}

export function missing(ranks: readonly number[], size: number): Failure {
  const message = `${nameNodes(ranks)} did not join in time (${size - ranks.length} of ${size} did)`;
  return { code: "timeout", ranks, message };
}

export function timedOut(ranks: readonly number[], call: string): Failure {
  return { code: "timeout", ranks, message: `timed out waiting for ${nameNodes(ranks)} in ${call}` };
}

export function lost(ranks: readonly number[], reason: string): Failure {
  return { code: "lost", ranks, message: `lost ${nameNodes(ranks)}: ${reason}` };
}

export function rankTaken(rank: number): Failure {
  return { code: "refused", ranks: [rank], message: `node ${rank} has already joined` };
}

export function closed(rank: number): Failure {
  return { code: "closed", ranks: [rank], message: `node ${rank} was closed` };
}
