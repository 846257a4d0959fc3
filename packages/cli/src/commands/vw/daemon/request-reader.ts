import { Byte, fileOfSaveCommand } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";

export interface RequestRules {
  /** Whether a request goes on until a blank line. Otherwise each line is one. */
  readonly multiline: boolean;
  readonly maxBytes: number;
  /** Parses one line, and returns its tag if it is a save command. */
  saveCommandIn(line: Uint8Array): string | undefined;
}

/** Receives requests in the order sent. Lines count from 1, and bytes are valid only during the call. */
export interface RequestHandler {
  example(bytes: Uint8Array, length: number, line: number): void;
  /** `namesFile` if the client has chosen where. */
  save(namesFile: boolean, line: number): void;
  tooLong(line: number): void;
  http(): void;
}

/** A longer line is not checked for a save command. */
const MAX_COMMAND_BYTES = 4096;
const SAVE = Buffer.from("save");
const HTTP_REQUEST = /^[A-Z]+ \S+ HTTP\/\d\.\d\r?\n$/;
/** The largest buffer that is kept for an idle client. */
const MAX_IDLE_BUFFER_BYTES = 2 ** 16;
const NEWLINE = Buffer.of(Byte.Newline);

/** Cuts what one client sends into requests, and holds no more than one of them. */
export class RequestReader {
  readonly #rules: RequestRules;
  readonly #handler: RequestHandler;
  #bytes: Uint8Array = new Uint8Array(0);
  #length = 0;
  /** Set for the rest of a request that has passed the limit. */
  #isSkipping = false;
  #firstLine = 1;
  #line = 1;
  // The current line, which may be too long to hold.
  #lineLength = 0;
  #lineOpening = 0;

  constructor(rules: RequestRules, handler: RequestHandler) {
    this.#rules = rules;
    this.#handler = handler;
  }

  /** Takes the bytes from `start` to the end of a line or of the piece, and returns where it stopped. */
  read(piece: Buffer, start: number): number {
    const newline = piece.indexOf(Byte.Newline, start);
    const end = newline < 0 ? piece.length : newline + 1;
    if (this.#lineLength === 0) this.#lineOpening = piece[start];
    this.#lineLength += end - start;
    if (!this.#isSkipping) this.#append(piece, start, end);
    if (newline >= 0) this.#endLine();
    return end;
  }

  /** The end of the input ends a request, as the end of a file does. */
  end(): void {
    if (this.#lineLength > 0) this.read(NEWLINE, 0);
    this.#endRequest(this.#length > 0);
  }

  #append(piece: Buffer, start: number, end: number): void {
    const length = this.#length + end - start;
    if (length > this.#rules.maxBytes) {
      this.#isSkipping = true;
      this.#handler.tooLong(this.#line);
      return;
    }
    if (length > this.#bytes.length) this.#bytes = grown(this.#bytes, length);
    piece.copy(this.#bytes, this.#length, start, end);
    this.#length = length;
  }

  #endLine(): void {
    const lineLength = this.#lineLength;
    const isBlank = lineLength === 1 || (lineLength === 2 && this.#lineOpening === Byte.Return);
    const isFirst = this.#length === lineLength;
    const isCommand = !this.#isSkipping && this.#handleCommand();
    if (isCommand) this.#length -= lineLength;
    this.#lineLength = 0;
    this.#line++;
    if (isFirst && (isBlank || isCommand)) this.#endRequest(false);
    else if (isBlank || !this.#rules.multiline) this.#endRequest(true);
  }

  /** Passes on the latest line if it is no example, and says whether it was. */
  #handleCommand(): boolean {
    const line = Buffer.from(this.#bytes.buffer, this.#length - this.#lineLength, this.#lineLength);
    if (this.#line === 1 && HTTP_REQUEST.test(line.toString("latin1"))) {
      this.#handler.http();
      return true;
    }
    const tag = line.length <= MAX_COMMAND_BYTES && line.includes(SAVE) ? this.#rules.saveCommandIn(line) : undefined;
    if (tag !== undefined) this.#handler.save(fileOfSaveCommand(tag) !== undefined, this.#line);
    return tag !== undefined;
  }

  #endRequest(isExample: boolean): void {
    if (isExample && !this.#isSkipping) this.#handler.example(this.#bytes, this.#length, this.#firstLine);
    if (this.#bytes.length > MAX_IDLE_BUFFER_BYTES) this.#bytes = new Uint8Array(0);
    this.#length = 0;
    this.#isSkipping = false;
    this.#firstLine = this.#line;
  }
}
