import { DataError } from "../errors.js";

/**
 * zlib inflates on a thread of its own, but stops after each output buffer until this thread's event loop runs. Large
 * buffers, and one kept ready, let it work while the caller does.
 */
const OUTPUT_BYTES = 2 ** 22;

/** Each piece of `pieces` need only be good until the next is asked for. */
export async function* gunzipped(pieces: AsyncIterable<Uint8Array>, source: string): AsyncIterable<Uint8Array> {
  const [{ createGunzip }, { PassThrough, pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  async function* copies(): AsyncIterable<Uint8Array> {
    for await (const piece of pieces) yield Buffer.from(piece);
  }
  // In object mode, the buffers that are ready are not joined into one.
  const ready = new PassThrough({ objectMode: true, highWaterMark: 1 });
  try {
    yield* pipeline(copies(), createGunzip({ chunkSize: OUTPUT_BYTES }), ready, () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_")
      ? new DataError(`the gzip data is damaged or cut short (${message})`, { source })
      : error;
  }
}
