// Control messages between a Leveret node and a Leveret coordinator: JSON, each after its 32-bit length.
import { isIPv4 } from "node:net";
import { ERROR_CODES, type Failure } from "../common/allreduce-error.js";
import { type Link, protocolError } from "./link.js";
import { type Endpoint, encodeInteger, MAX_NODES } from "./wire.js";

const LENGTH_BYTES = 4;
const MAX_MESSAGE_BYTES = 32 * 1024;

export interface Neighbour extends Endpoint {
  readonly rank: number;
  readonly isNative: boolean;
}

/** A node's place in the tree. The token distinguishes this job's connections from unrelated ones. */
export interface Plan {
  readonly token: string;
  readonly parent?: Neighbour;
  readonly children: readonly Neighbour[];
}

/** A node's latest call, and the ranks that it is waiting on. */
export interface Status {
  readonly callCount: number;
  readonly call: string;
  readonly waitingOn: readonly number[];
}

/** The `type` strings are part of the released protocol. */
export type Message =
  // From a node:
  | { type: "join"; settings: string }
  | { type: "linked" }
  | { type: "trouble"; failure: Failure; status: Status } // A failure that the node saw.
  | { type: "present"; status: Status } // The answer to a status poll.
  // From the coordinator:
  | { type: "plan"; plan: Plan }
  | { type: "rollCall" } // A status poll.
  | { type: "verdict"; failure: Failure }; // The diagnosis: the failure for every node to report.

type Check = (value: unknown) => boolean;

const isString: Check = (value) => typeof value === "string";
const isBelow = (limit: number) => (value: unknown) =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < limit;
const isList = (isItem: Check, maxLength: number) => (value: unknown) =>
  Array.isArray(value) && value.length <= maxLength && value.every(isItem);
const hasFields = (fields: Record<string, Check>) => (value: unknown) =>
  value instanceof Object && Object.entries(fields).every(([name, check]) => check(Reflect.get(value, name)));

const isRanks = isList(isBelow(MAX_NODES), MAX_NODES);
const isFailure = hasFields({
  code: (code) => ERROR_CODES.some((known) => known === code),
  ranks: isRanks,
  message: isString,
});
const isStatus = hasFields({ callCount: isBelow(2 ** 53), call: isString, waitingOn: isRanks });
const isNeighbour = hasFields({
  rank: isBelow(MAX_NODES),
  host: (host) => typeof host === "string" && isIPv4(host),
  port: isBelow(2 ** 16),
  isNative: (value) => typeof value === "boolean",
});
const isPlan = hasFields({
  token: isString,
  parent: (parent) => parent === undefined || isNeighbour(parent),
  children: isList(isNeighbour, 2),
});

const SHAPES = new Map<unknown, Check>([
  ["join", hasFields({ settings: isString })],
  ["linked", hasFields({})],
  ["trouble", hasFields({ failure: isFailure, status: isStatus })],
  ["present", hasFields({ status: isStatus })],
  ["plan", hasFields({ plan: isPlan })],
  ["rollCall", hasFields({})],
  ["verdict", hasFields({ failure: isFailure })],
]);

/** Does not wait. A broken connection shows on the reading side, and a peer that stops reading is dropped. */
export function send(link: Link, message: Message): void {
  const body = Buffer.from(JSON.stringify(message));
  if (link.socket.writableLength > MAX_MESSAGE_BYTES) link.destroy();
  else link.socket.write(Buffer.concat([encodeInteger(body.length, LENGTH_BYTES), body]));
}

/** Ignores unknown fields and types, so that later releases can add some. */
export async function receive(link: Link): Promise<Message> {
  for (;;) {
    const length = (await link.read(LENGTH_BYTES)).readUInt32LE();
    if (length > MAX_MESSAGE_BYTES)
      throw protocolError(link.peer, `a message of ${length} bytes, over the limit of ${MAX_MESSAGE_BYTES}`);
    const message = parse(await link.read(length));
    const isValid = SHAPES.get(message?.type);
    if (isValid?.(message)) return message as Message;
    if (isValid || !isString(message?.type)) throw protocolError(link.peer, "a malformed message");
  }
}

function parse(body: Buffer): { type?: unknown } | undefined {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}
