import { fstatSync } from "node:fs";
import { Output, type Progress } from "@leveret/learner/internal";
import { encodeUtf8 } from "@leveret/runtime/internal";
import { attempt, FileError, ProgressLine, writeFully } from "@leveret/runtime/internal-node";

export type Channel = "stdout" | "stderr";

/** Work that ends sooner shows no progress line. */
const PROGRESS_DELAY_MS = 1000;

/**
 * Standard output and error, with a progress line under the text while long work runs on a terminal. It writes to the
 * descriptors directly: that keeps the two in order, waits on a full pipe, and avoids starting Node's streams.
 */
export class Terminal {
  readonly stdout = new Output((bytes) => this.#write("stdout", bytes));
  readonly #started = Date.now();
  #hasCheckedForTerminal = false;
  #progress: ProgressLine | undefined;

  print(channel: Channel, text: string): void {
    this.stdout.flush();
    this.#write(channel, encodeUtf8(text));
  }

  #write(channel: Channel, bytes: Uint8Array): void {
    const write = (): void => attempt("write", channel, () => writeFully(channel === "stdout" ? 1 : 2, bytes));
    if (this.#progress && process[channel].isTTY) this.#progress.printAbove(write);
    else write();
  }

  /** Updates the progress line. `fraction` is from 0 to 1, where it is known. */
  showStatus(status: string, fraction: number | undefined): void {
    if (this.#showsProgress()) this.#progress?.update(status, fraction);
  }

  showProgress({ fraction, pass, passes, examples }: Progress): void {
    if (!this.#showsProgress()) return;
    const place = passes > 1 ? `pass ${pass} of ${passes}, ` : "";
    this.showStatus(`${place}${examples.toLocaleString("en")} examples`, fraction);
  }

  endProgress(): void {
    this.#progress?.end();
  }

  #showsProgress(): boolean {
    if (!this.#hasCheckedForTerminal && Date.now() - this.#started > PROGRESS_DELAY_MS) {
      this.#hasCheckedForTerminal = true;
      if (fstatSync(2).isCharacterDevice() && process.stderr.isTTY) this.#progress = new ProgressLine();
    }
    return this.#progress !== undefined;
  }
}

/** Ignores write errors, since a server outlives the terminal or pipe that it was started from. */
export class ServerLog extends Terminal {
  override print(channel: Channel, text: string): void {
    try {
      super.print(channel, text);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
}
