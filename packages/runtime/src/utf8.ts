const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  // TextDecoder takes about 200 ns to get going, and most of what is decoded here is a short ASCII word.
  if (end - start <= 12) {
    let text = "";
    for (let at = start; at < end && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at]);
    if (text.length === end - start) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** Writes `text` at `at`, where there must be room for three bytes a code unit, and returns where it ends. */
export function writeUtf8(text: string, bytes: Uint8Array, at: number): number {
  if (text.length <= 32) {
    let ascii = 0;
    for (; ascii < text.length && text.charCodeAt(ascii) < 0x80; ascii++) bytes[at + ascii] = text.charCodeAt(ascii);
    if (ascii === text.length) return at + ascii;
  }
  return at + encoder.encodeInto(text, bytes.subarray(at)).written;
}
