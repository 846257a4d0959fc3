/** Whole lines, in memory that both threads can reach. */
export interface MemoryChunk {
  readonly bytes: Uint8Array;
  readonly length: number;
}

/** Whole lines of an open file, which the thread that parses them reads for itself. */
export interface FileChunk {
  readonly path: string;
  readonly descriptor: number;
  readonly start: number;
  readonly length: number;
}

export type Chunk = MemoryChunk | FileChunk;

/** The usual length. A chunk and its features then stay in a core's second cache. */
export const CHUNK_BYTES = 2 ** 19;

export interface Chunks {
  /** Whether `next` may have to wait for a writer or for decompression. */
  readonly mayWait: boolean;
  /** Undefined at the end. A line past the limit gives "too long", and nothing may be asked for after that. */
  next(): Promise<Chunk | "too long" | undefined>;
  /** Takes back a chunk that has been parsed. */
  release(chunk: Chunk): void;
  close(): void;
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/** Into or out of shared memory, `set` copies byte by byte unless both sides are aligned. `fill` is 20 times as fast. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number): void {
  if (source.length > 0) Buffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}
