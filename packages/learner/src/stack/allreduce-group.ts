/** One learner's link to the others, such as what `joinCluster` gives. */
export interface Peers {
  readonly rank: number;
  readonly size: number;
  /** Replaces `values` with their sum over all the learners. */
  allreduce(values: Float32Array | Float64Array | Uint32Array): Promise<void>;
}

export interface AllreduceGroup {
  readonly peers: Peers;
  /** Whether to make exactly the allreduce calls of a native VW node, so that some peers may be native. */
  readonly actsNative: boolean;
}

export async function sumOf(peers: Peers, value: number): Promise<number> {
  const values = Float32Array.of(value);
  await peers.allreduce(values);
  return values[0];
}
