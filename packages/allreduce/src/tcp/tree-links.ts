import { AllreduceError } from "../common/allreduce-error.js";
import type { SummableArray } from "../common/member.js";
import { CALL_BYTES, findMismatch } from "../common/mismatch.js";
import { addSubtotals, bytesOf, typeOf } from "../common/vectors.js";
import type { Link, Peer } from "./link.js";

const CHUNK_BYTES = 256 * 1024;

/** A link of the tree. Leveret nodes start each call with its description; a native node exchanges only values. */
export interface Edge {
  readonly link: Link;
  readonly isNative: boolean;
}

/** Sums over a node's links: subtotals flow up while totals flow down, a chunk at a time and in place. */
export class TreeLinks {
  readonly #scratch: ArrayBuffer[];

  constructor(
    private readonly rank: number,
    private readonly parent: Edge | undefined,
    private readonly children: readonly Edge[],
    private readonly noteProgress: () => void,
  ) {
    this.#scratch = children.map(() => new ArrayBuffer(CHUNK_BYTES));
  }

  /** The neighbours that this node waits on. It always waits on its parent, so that is listed only if no child is. */
  get awaited(): Peer[] {
    const busy = (edges: readonly Edge[]) =>
      edges.map(({ link }) => link).filter((link) => link.isReading || link.isWriting);
    const children = busy(this.children);
    return (children.length > 0 ? children : busy(this.parent ? [this.parent] : [])).map(({ peer }) => peer);
  }

  async sum(values: SummableArray, call: string): Promise<void> {
    // The two directions never wait for each other's writes: a native child reads nothing until it has sent everything.
    const stepsUp = new Semaphore();
    await Promise.all([this.#passUp(values, call, stepsUp), this.#passDown(values, call, stepsUp)]);
  }

  async #passUp(values: SummableArray, call: string, stepsUp: Semaphore): Promise<void> {
    const { parent, children } = this;
    await Promise.all(children.map((child) => this.#checkCall(child, call)));
    await sendCall(parent, call);
    stepsUp.release();
    const Type = typeOf(values);
    for (const chunk of chunksOf(values)) {
      const subtotals = this.#scratch.map((buffer) => new Type(buffer, 0, chunk.length));
      await Promise.all(children.map(({ link }, i) => link.readInto(bytesOf(subtotals[i]))));
      addSubtotals(chunk, subtotals);
      await parent?.link.write(bytesOf(chunk));
      stepsUp.release();
      this.noteProgress();
    }
  }

  async #passDown(values: SummableArray, call: string, stepsUp: Semaphore): Promise<void> {
    const { parent, children } = this;
    await Promise.all([stepsUp.acquire(), parent && this.#checkCall(parent, call)]);
    await Promise.all(children.map((child) => sendCall(child, call)));
    for (const chunk of chunksOf(values)) {
      const bytes = bytesOf(chunk);
      await stepsUp.acquire();
      await parent?.link.readInto(bytes);
      await Promise.all(children.map(({ link }) => link.write(bytes)));
      this.noteProgress();
    }
  }

  async #checkCall({ link, isNative }: Edge, call: string): Promise<void> {
    if (isNative) return;
    const theirs = (await link.read(CALL_BYTES)).toString("latin1").trimEnd();
    const mismatch = findMismatch("calls", [
      { rank: this.rank, text: call },
      { rank: link.peer.ranks[0], text: theirs },
    ]);
    // Of two nodes, either may have made the wrong call.
    if (mismatch) throw new AllreduceError({ ...mismatch, ranks: [this.rank, ...link.peer.ranks] });
  }
}

async function sendCall(edge: Edge | undefined, call: string): Promise<void> {
  if (edge && !edge.isNative) await edge.link.write(Buffer.from(call.padEnd(CALL_BYTES), "latin1"));
}

function* chunksOf(values: SummableArray): Generator<SummableArray> {
  const length = CHUNK_BYTES / values.BYTES_PER_ELEMENT;
  for (let start = 0; start < values.length; start += length) yield values.subarray(start, start + length);
}

/** For a single waiter. */
class Semaphore {
  #count = 0;
  #wake: (() => void) | undefined;

  release(): void {
    this.#count++;
    this.#wake?.();
  }

  async acquire(): Promise<void> {
    if (this.#count === 0) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    this.#count--;
  }
}
