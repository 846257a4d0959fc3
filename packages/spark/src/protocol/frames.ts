// Between Python and Node, in pipes and in files, each message follows its length as four bytes, little-endian.
import { closeSync, openSync, readSync } from "node:fs";
import { writeFully } from "@leveret/runtime/internal-node";

const LENGTH_BYTES = 4;

function readExactly(descriptor: number, length: number): Uint8Array | undefined {
  // Arrow's values are read in place, which needs the alignment of a buffer of their own.
  const bytes = Buffer.allocUnsafeSlow(length);
  for (let at = 0; at < length; ) {
    const count = readSync(descriptor, bytes, at, length - at, null);
    if (count === 0) return undefined;
    at += count;
  }
  return new Uint8Array(bytes.buffer, 0, length);
}

/** Blocks until the next message has come. Undefined at the end. */
export function readFrame(descriptor: number): Uint8Array | undefined {
  const head = readExactly(descriptor, LENGTH_BYTES);
  return head && readExactly(descriptor, new DataView(head.buffer).getUint32(0, true));
}

export function writeFrame(descriptor: number, bytes: Uint8Array): void {
  const head = Buffer.alloc(LENGTH_BYTES);
  head.writeUint32LE(bytes.length);
  writeFully(descriptor, head);
  writeFully(descriptor, bytes);
}

/** JSON, and then a frame for each of the byte arrays in it. */
export function readMessage(descriptor: number): unknown {
  const text = new TextDecoder().decode(readFrame(descriptor));
  return JSON.parse(text, (_, value) => (value?.$bytes === true ? readFrame(descriptor) : value));
}

export function writeMessage(descriptor: number, message: object): void {
  const attached: Uint8Array[] = [];
  const text = JSON.stringify(message, function (key, value) {
    return this[key] instanceof Uint8Array && attached.push(this[key]) ? { $bytes: true } : value;
  });
  for (const bytes of [Buffer.from(text), ...attached]) writeFrame(descriptor, bytes);
}

export function* framesIn(path: string): Iterable<Uint8Array> {
  const descriptor = openSync(path, "r");
  try {
    for (let frame = readFrame(descriptor); frame; frame = readFrame(descriptor)) yield frame;
  } finally {
    closeSync(descriptor);
  }
}
