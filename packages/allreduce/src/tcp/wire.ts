// VW's spanning-tree protocol, as in a 64-bit little-endian build. docs/allreduce.md has the exchange in full.

export const DEFAULT_PORT = 26543;
export const LOOPBACK = "127.0.0.1";
export const MAX_NODES = 4096;

export const HELLO_BYTES = 24;
export const ANSWER_BYTES = 4;
export const CHILD_COUNT_BYTES = 2;
export const PORT_BYTES = 2;
export const PARENT_BYTES = 6;

export const REFUSED = 0;
export const ACCEPTED = 1;
/** "LVRT": sent only to a Leveret node, and followed by control messages. */
export const LEVERET_ACCEPTED = 0x5452564c;

const NO_PARENT = "255.255.255.255";

export interface Hello {
  readonly jobId: bigint;
  readonly size: number;
  readonly rank: number;
}

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export function encodeHello({ jobId, size, rank }: Hello): Buffer {
  const bytes = Buffer.alloc(HELLO_BYTES);
  bytes.writeBigUInt64LE(jobId, 0);
  bytes.writeBigUInt64LE(BigInt(size), 8);
  bytes.writeBigUInt64LE(BigInt(rank), 16);
  return bytes;
}

export function decodeHello(bytes: Buffer): Hello {
  return {
    jobId: bytes.readBigUInt64LE(0),
    size: Number(bytes.readBigUInt64LE(8)),
    rank: Number(bytes.readBigUInt64LE(16)),
  };
}

export function encodeInteger(value: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntLE(value, 0, length);
  return bytes;
}

/** Ports and addresses, unlike the other fields, are in network order. */
export function encodePort(port: number): Buffer {
  return encodeInteger(port, PORT_BYTES).reverse();
}

export function encodeParent(parent: Endpoint | undefined): Buffer {
  // VW's coordinator sends the root a four-byte port, of which the root reads half.
  if (!parent) return Buffer.alloc(PARENT_BYTES + 2, 0xff);
  return Buffer.from([...parent.host.split(".").map(Number), ...encodePort(parent.port)]);
}

export function decodeParent(bytes: Buffer): Endpoint | undefined {
  const host = bytes.subarray(0, 4).join(".");
  return host === NO_PARENT ? undefined : { host, port: bytes.readUInt16BE(4) };
}
