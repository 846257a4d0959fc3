import { fstatSync } from "node:fs";
import { createRequire } from "node:module";
import { Output, type Progress } from "@leveret/learner/internal";
import { encodeUtf8 } from "@leveret/runtime/internal";
import { attempt, writeFully } from "@leveret/runtime/internal-node";
import type { SingleBar } from "cli-progress";

export type Channel = "stdout" | "stderr";

/** Work that ends sooner shows no bar. */
const BAR_DELAY_MS = 1000;

/**
 * Standard output and error, with a progress bar under the text while long work runs on a terminal. It writes to the
 * descriptors directly: that keeps the two in order, waits on a full pipe, and spares starting Node's streams.
 */
export class Terminal {
  readonly stdout = new Output((bytes) => this.#write("stdout", bytes));
  readonly #started = Date.now();
  #wantsBar = true;
  #bar: SingleBar | undefined;

  print(channel: Channel, text: string): void {
    this.stdout.flush();
    this.#write(channel, encodeUtf8(text));
  }

  #write(channel: Channel, bytes: Uint8Array): void {
    const onScreen = this.#bar && process[channel].isTTY;
    if (onScreen) writeFully(2, encodeUtf8("\r\x1b[K"));
    attempt("write", channel, () => writeFully(channel === "stdout" ? 1 : 2, bytes));
    if (onScreen) this.#bar?.render();
  }

  showProgress({ fraction, pass, passes, examples }: Progress): void {
    if (this.#wantsBar && Date.now() - this.#started > BAR_DELAY_MS) {
      this.#wantsBar = false;
      if (fstatSync(2).isCharacterDevice() && process.stderr.isTTY) this.#bar = startBar(fraction);
    }
    if (!this.#bar) return;
    const status = `${passes > 1 ? `pass ${pass} of ${passes}, ` : ""}${examples.toLocaleString("en")} examples`;
    this.#bar.update(1000 * (fraction ?? 0), { status });
  }

  endProgress(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }
}

function startBar(fraction: number | undefined): SingleBar {
  const { SingleBar, Presets, Format } = createRequire(import.meta.url)(
    "cli-progress",
  ) as typeof import("cli-progress");
  const format =
    fraction === undefined ? "{status}, {duration_formatted}" : "{bar} {percentage}%  {status}, {eta_formatted} left";
  const style = { format, barsize: 24, etaBuffer: 200, clearOnComplete: true, linewrap: true, forceRedraw: true };
  // Until the bar has moved there is no estimate, and the library would print "NFs".
  const formatTime: typeof Format.TimeFormat = (time, ...rest) =>
    Number.isFinite(time) ? Format.TimeFormat(time, ...rest) : "?";
  const bar = new SingleBar({ ...style, formatTime }, Presets.shades_classic);
  bar.start(1000, 1000 * (fraction ?? 0), { status: "" });
  return bar;
}
