export interface Instance<Exports> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

export interface LazyModule {
  /** Undefined where WebAssembly is missing or forbidden, or the memory cannot be had. */
  instantiate<Exports>(pages: number): Instance<Exports> | undefined;
}

/** A kernel that is compiled when it is first needed. */
export function lazyModule(base64: string): LazyModule {
  let compiled: WebAssembly.Module | false | undefined;
  return {
    instantiate<Exports>(pages: number): Instance<Exports> | undefined {
      compiled ??= compile(base64);
      if (!compiled) return undefined;
      try {
        // The memory never grows, since that would detach the views of it.
        const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
        const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
        return { exports: exports as Exports, buffer: memory.buffer };
      } catch {
        return undefined;
      }
    },
  };
}

function compile(base64: string): WebAssembly.Module | false {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return false;
  }
}
