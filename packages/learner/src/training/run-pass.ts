import { untilAborted } from "@leveret/runtime/internal";
import { ROW_WIDTH, RUNS_END } from "../examples/batch.js";
import type { DataReader } from "./data-source.js";
import type { Feed } from "./feed.js";
import type { WeightRollback } from "./weight-rollback.js";

/** How long to work before yielding to the event loop, so that timers, signals and other requests can run. */
const TIME_SLICE_MS = 50;
let lastYield = 0;

const shouldYield = (): boolean => Date.now() - lastYield > TIME_SLICE_MS;

async function yieldToEventLoop(): Promise<void> {
  await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
  lastYield = Date.now();
}

/** Runs one pass over the data. `signal` can abort it however slow the learner or the data is. */
export async function runPass(
  feed: Feed,
  reader: DataReader,
  signal: AbortSignal | undefined,
  showProgress: (fraction: number | undefined) => void,
  run: WeightRollback = (work) => work(),
  /** Called before the first example, with an estimate of the number of features in the data. */
  expect?: (features: number) => void,
): Promise<void> {
  if (shouldYield()) await yieldToEventLoop();
  signal?.throwIfAborted();
  feed.start(reader.name, 0, reader.linesBefore);
  // A slow learner can take minutes over one batch. Slices double for as long as they are quick.
  let sliceLines = 1;
  let doneBefore = 0;
  let isFirst = true;
  for await (const batch of signal ? untilAborted(reader.pass(), signal) : reader.pass()) {
    const { fraction } = reader;
    if (isFirst) expect?.(batch.features.runBounds[batch.rows[batch.size * ROW_WIDTH + RUNS_END]] / (fraction || 1));
    isFirst = false;
    let wantsMore = true;
    let from = 0;
    do {
      const [to, started] = [Math.min(batch.size, from + sliceLines), Date.now()];
      wantsMore = run(() => feed.consume(batch, false, from, to));
      if (to - from === sliceLines && Date.now() - started < TIME_SLICE_MS) sliceLines *= 2;
      from = to;
      if (to === batch.size || !wantsMore || shouldYield())
        showProgress(fraction && fraction - (fraction - doneBefore) * (1 - to / batch.size || 0));
      if (shouldYield()) await yieldToEventLoop();
      signal?.throwIfAborted();
    } while (wantsMore && from < batch.size);
    if (!wantsMore) break;
    doneBefore = fraction ?? 0;
  }
  run(() => feed.finish());
}
