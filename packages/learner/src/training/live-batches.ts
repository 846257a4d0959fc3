/**
 * Drains an async source into one batch after another. A batch is yielded when it is full, and also when the source
 * has no row ready, so that a live stream is learnt from as it comes. `add` puts a row into the batch and says whether that
 * is now full. The caller must have emptied the batch when it asks for the next.
 */
export async function* whenBatchIsReady<Row>(
  rows: AsyncIterable<Row>,
  add: (row: Row) => boolean,
): AsyncIterable<void> {
  let wake = (): void => {};
  let release = (): void => {};
  /** Set while the batch is with the caller. */
  let lent: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let state = "reading" as "reading" | "paused" | "ended";
  let isClosed = false;

  const lend = (): void => {
    clearTimeout(timer);
    timer = undefined;
    lent ??= new Promise((resolve) => {
      release = resolve;
    });
    wake();
  };
  const pause = async (): Promise<void> => {
    state = "paused";
    await lent;
    state = "reading";
  };
  // One loop reads all the rows. Racing each row against a timer would cost more than learning from it.
  const read = async (): Promise<void> => {
    try {
      for await (const row of rows) {
        if (lent) await pause();
        if (isClosed) return;
        // A timer fires only when the source has no row ready.
        timer ??= setTimeout(lend);
        if (!add(row)) continue;
        lend();
        await pause();
        if (isClosed) return;
      }
    } finally {
      state = "ended";
      lend();
    }
  };
  const reading = read();
  reading.catch(() => {});

  try {
    for (let isLast = false; !isLast; ) {
      if (!lent && state !== "ended") {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      isLast = state === "ended";
      yield;
      lent = undefined;
      release();
    }
    // The rows before an error of the source have been learnt from by now.
    await reading;
  } finally {
    isClosed = true;
    clearTimeout(timer);
    release();
    // A source that has stalled closes only once its pending read settles.
    if (state === "paused") await reading;
  }
}
