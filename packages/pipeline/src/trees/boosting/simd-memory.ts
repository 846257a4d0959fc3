import { compileHex, HISTOGRAM_HEX, SHARED_HISTOGRAM_HEX } from "@leveret/learner/internal";

/** The compiled kernel and its memory. If that is shared, this can be posted to a thread. */
export interface KernelMemory {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly buffer: ArrayBufferLike;
}

const PAGE_BYTES = 65_536;
const modules = new Map<boolean, WebAssembly.Module | false>();

/** Undefined where WebAssembly is forbidden, or has no room. */
export function allocateKernelMemory(bytes: number, isShared: boolean): KernelMemory | undefined {
  // A module says whether its memory is shared, and a page that is not cross-origin isolated may refuse one that is.
  const module = modules.get(isShared) ?? compileHex(isShared ? SHARED_HISTOGRAM_HEX : HISTOGRAM_HEX);
  modules.set(isShared, module);
  if (!module) return undefined;
  // One page more, so that no range ends at 2^32.
  const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: isShared });
    return { module, memory, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
