export interface Instance<Exports> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

export interface LazyModule {
  /** Returns the reason, as a clause for the user, if there can be no instance. */
  instantiate<Exports>(pages: number): Instance<Exports> | string;
}

/**
 * Each memory reserves 10 GB of address space, so a process has room for about 12,000. Leveret leaves most of that to
 * the application, and keeps the last of its own share for large models, which gain the most.
 */
const MAX_MEMORIES = 3072;
const MAX_SMALL_MEMORIES = 2048;
const LARGE_PAGES = 512;

let liveMemories = 0;
let collected: FinalizationRegistry<undefined> | undefined;

function countMemory({ buffer }: WebAssembly.Memory): void {
  // Some edge runtimes have none. Their processes are too short-lived to need the limit.
  if (typeof FinalizationRegistry === "undefined") return;
  collected ??= new FinalizationRegistry(() => liveMemories--);
  collected.register(buffer, undefined);
  liveMemories++;
}

/** A kernel that is compiled when it is first needed. */
export function lazyModule(hex: string): LazyModule {
  let compiled: WebAssembly.Module | false | undefined;
  return {
    instantiate<Exports>(pages: number): Instance<Exports> | string {
      compiled ??= compileHex(hex);
      if (!compiled) return "WebAssembly with SIMD is missing or forbidden here";
      if (liveMemories >= (pages < LARGE_PAGES ? MAX_SMALL_MEMORIES : MAX_MEMORIES))
        return `Leveret holds ${liveMemories} WebAssembly memories already`;
      try {
        // The memory never grows, since that would detach the views of it.
        const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
        const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
        countMemory(memory);
        return { exports: exports as Exports, buffer: memory.buffer };
      } catch {
        return "WebAssembly could not reserve its memory; raise ulimit -v, or run Node with --disable-wasm-trap-handler";
      }
    },
  };
}

/** False where WebAssembly with SIMD is missing or forbidden. */
export function compileHex(hex: string): WebAssembly.Module | false {
  try {
    return new WebAssembly.Module(bytesOf(hex));
  } catch {
    return false;
  }
}

function bytesOf(hex: string): Uint8Array<ArrayBuffer> {
  // The loop takes 3 ms of a command's start.
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, "hex");
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) {
    const high = hex.charCodeAt(2 * at);
    const low = hex.charCodeAt(2 * at + 1);
    // A letter's low four bits are 9 less than its value.
    bytes[at] = (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
  }
  return bytes;
}
