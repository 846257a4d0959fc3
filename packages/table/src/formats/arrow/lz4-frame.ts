import type { decompressBlock } from "lz4js";

const MAGIC = 0x184d2204;
/** Bits of the frame's FLG byte, and of a block's size. */
const [HAS_BLOCK_CHECKSUMS, HAS_CONTENT_SIZE, IS_STORED] = [0x10, 0x08, 0x80000000];

/**
 * Unpacks an LZ4 frame of known length, with lz4js for each block. Its own loop over the frame misplaces the blocks'
 * checksums, which Polars writes, and reads on past the end of a damaged frame.
 */
export function decompressLz4Frame(frame: Uint8Array, length: number, block: typeof decompressBlock): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  // LZ4 packs by a factor of 255 at most.
  if (view.getUint32(0, true) !== MAGIC || length > 255 * frame.length) throw new Error("an LZ4 frame is damaged");
  const flags = frame[4];
  const output = new Uint8Array(length);
  let [at, written] = [flags & HAS_CONTENT_SIZE ? 15 : 7, 0];
  for (let word = view.getUint32(at, true); word !== 0; word = view.getUint32(at, true)) {
    const [start, size] = [at + 4, word & ~IS_STORED];
    if (start + size > frame.length) throw new Error("an LZ4 frame is cut short");
    if (word & IS_STORED) output.set(frame.subarray(start, start + size), written);
    written = word & IS_STORED ? written + size : block(frame, output, start, size, written);
    at = start + size + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (written !== length) throw new Error(`an LZ4 frame unpacks to ${written} bytes, not ${length}`);
  return output;
}
