// The fields of `JsonFormat`.

export let isDsjson = false;
export let chainsHashes = false;
export let isMultiline = false;
/** The hash of the default namespace, which differs from that of text. */
export let rootNamespace: i32 = 0;

export function configureJson(dsjson: bool, chainHash: bool, multiline: bool, namespace: i32): void {
  isDsjson = dsjson;
  chainsHashes = chainHash;
  isMultiline = multiline;
  rootNamespace = namespace;
}
