import type { Socket } from "node:net";
import { RequestReader } from "./request-reader.js";
import type { Responder } from "./responder.js";

/** How long one client may keep the others waiting, beyond the request that it is on. */
const TIME_SLICE_MS = 2;
/** How long a client that is being disconnected has to read its last replies. */
const CLOSE_TIMEOUT_MS = 2000;

/** One client. Nothing more is read from it while it has requests waiting, or replies that it has not taken. */
export class Session {
  readonly #socket: Socket;
  readonly #responder: Responder;
  readonly #reader: RequestReader;
  /** What has arrived and waits for a turn, from `#at` on. */
  #piece: Buffer | undefined;
  #at = 0;
  #hasEnded = false;
  #isOpen = true;

  constructor(socket: Socket, responder: Responder) {
    this.#socket = socket;
    this.#responder = responder;
    this.#reader = new RequestReader(responder.rules, {
      example: (bytes, length, line) => responder.example(bytes, length, line),
      save: (namesFile, line) => responder.save(namesFile, line),
      tooLong: (line) => responder.tooLong(line),
      // Any web page can make a browser post to loopback, and the lines of its body would be learnt from.
      http: () => this.close("this port takes lines of examples, not HTTP"),
    });
    socket.on("data", (piece: Buffer) => {
      this.#piece = piece;
      this.#at = 0;
      this.#runSlice();
    });
    socket.on("end", () => {
      this.#hasEnded = true;
      if (!this.#piece) this.#runSlice();
    });
    socket.on("error", () => {
      this.#isOpen = false;
    });
  }

  /** Runs no further request, and closes the connection once the replies so far are sent. */
  close(reason?: string): void {
    const socket = this.#socket;
    this.#responder.sink = this.#send;
    if (reason !== undefined) this.#responder.refuse(reason);
    this.#responder.flush();
    this.#isOpen = false;
    // Input that is left unread would reset the connection, and the client might lose those replies.
    socket.end().resume();
    const deadline = setTimeout(() => socket.destroy(), CLOSE_TIMEOUT_MS).unref();
    socket.once("close", () => clearTimeout(deadline));
  }

  readonly #send = (bytes: Uint8Array): void => {
    if (this.#isOpen) this.#socket.write(Buffer.from(bytes));
  };

  readonly #runSlice = (): void => {
    const socket = this.#socket;
    const piece = this.#piece;
    const end = piece?.length ?? 0;
    const deadline = performance.now() + TIME_SLICE_MS;
    this.#responder.sink = this.#send;
    while (piece && this.#isOpen && this.#at < end) {
      this.#at = this.#reader.read(piece, this.#at);
      if (this.#at < end && performance.now() > deadline) break;
    }
    this.#responder.flush();
    if (!this.#isOpen) return;

    if (socket.writableNeedDrain) socket.pause().once("drain", () => setImmediate(this.#runSlice));
    else if (this.#at < end) {
      socket.pause();
      setImmediate(this.#runSlice);
    } else {
      this.#piece = undefined;
      if (this.#hasEnded) this.#finish();
      else socket.resume();
    }
  };

  #finish(): void {
    this.#reader.end();
    this.#responder.flush();
    this.#isOpen = false;
    this.#socket.end();
  }
}
