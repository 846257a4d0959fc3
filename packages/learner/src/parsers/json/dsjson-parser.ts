import { DataError, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Byte } from "../../text/byte.js";
import { formatGeneral } from "../../text/format-number.js";
import type { JsonFormat } from "../common/input-format.js";
import type { LineParser } from "../common/line-parser.js";
import type { SimdScanner } from "../common/simd-scanner.js";
import { JsonExample } from "./json-example.js";
import { refuseDocument } from "./json-parser.js";
import { type JsonScanner, TruncatedLine } from "./json-scanner.js";
import { Keywords } from "./keywords.js";
import { InvalidOutcome, LineWriter } from "./line-writer.js";

const EVENT_KEYS = new Keywords(["c", "a", "pdrop", "EventId", "_skipLearn", "_outcomes"], 2);

/** Reads Decision Service JSON: a log with one event on each line, and other lines between them. */
export class DsjsonParser implements LineParser {
  readonly #builder: BatchBuilder;
  readonly #format: JsonFormat;
  readonly #example: JsonExample;
  readonly #scanner: JsonScanner;
  readonly #writer: LineWriter;
  // Where in the line each value starts, or 0.
  #id = 0;
  #context = 0;
  #outcomes = 0;
  #hasActions = false;
  #skipsLearning = false;
  /** The chance that the event had of being left out of the log. */
  #dropped = 0.5;

  constructor(builder: BatchBuilder, format: JsonFormat, simd?: SimdScanner) {
    this.#builder = builder;
    this.#format = format;
    this.#example = new JsonExample(builder, format, simd);
    this.#scanner = this.#example.scanner;
    this.#writer = new LineWriter(builder, this.#example, format);
  }

  parseLine(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    const at = this.#scanner.open(bytes, start);
    const { size } = builder;
    refuseDocument(this.#scanner, start, at);
    try {
      if (bytes[at] === Byte.OpenBrace) {
        const next = this.#scanner.close(this.#read(at));
        this.#write();
        return next;
      }
      if (bytes[at] !== Byte.Newline) builder.remark("no-event", () => "the line is skipped: it does not start with {");
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      builder.truncate(size);
      // A crash leaves a truncated line, which must not make the log unreadable.
      if (error instanceof TruncatedLine) builder.remark("cut-short", () => this.#skipped(error.message));
      else
        builder.complain(error instanceof InvalidOutcome ? error.reason : "malformed", () =>
          this.#skipped(error.message),
        );
    }
    return bytes.indexOf(Byte.Newline, at) + 1;
  }

  #read(start: number): number {
    const scanner = this.#scanner;
    this.#example.clear();
    this.#id = this.#context = this.#outcomes = this.#dropped = 0;
    this.#hasActions = this.#skipsLearning = false;
    let at = scanner.enter(start, Byte.OpenBrace);
    while (scanner.bytes[at] !== Byte.CloseBrace) at = scanner.next(this.#member(scanner.key(at)), Byte.CloseBrace);
    if (this.#outcomes > 0 && this.#format.keyword) this.#readOutcomes();
    return at + 1;
  }

  #member(value: number): number {
    const scanner = this.#scanner;
    const example = this.#example;
    if (scanner.isWord(value, "null")) return value + 4;
    switch (EVENT_KEYS.find(scanner)) {
      case "c":
        this.#context = value;
        return example.read(value, example.shared);
      case "a":
        this.#hasActions = scanner.bytes[scanner.space(value + 1)] !== Byte.CloseBracket;
        break;
      case "pdrop":
        scanner.number(value);
        this.#dropped = scanner.value;
        break;
      case "EventId": {
        const end = scanner.skip(value);
        if (scanner.bytes[value] === Byte.Quote) this.#id = value;
        return end;
      }
      case "_skipLearn":
        this.#skipsLearning = scanner.isWord(value, "true");
        if (!this.#skipsLearning && !scanner.isWord(value, "false")) throw scanner.unexpected(value, "true or false");
        break;
      case "_outcomes":
        this.#outcomes = value;
        break;
      default:
        return example.labelOrOther(value, example.shared);
    }
    return scanner.skip(value);
  }

  #readOutcomes(): void {
    const scanner = this.#scanner;
    const { slots, shared } = this.#example;
    let at = scanner.enter(this.#outcomes, Byte.OpenBracket);
    for (let index = 0; scanner.bytes[at] !== Byte.CloseBracket; index++) {
      if (index === slots.count)
        throw new InvalidOutcome("outcomes", `there are more _outcomes than its ${slots.count} _slots`);
      const slot = slots.items[index];
      at = scanner.next(this.#example.read(at, slot), Byte.CloseBracket);
      this.#hasActions ||= this.#writer.hasChoice(slot) && (this.#format.keyword === "ccb" || shared.cost > 0);
    }
  }

  #write(): void {
    const builder = this.#builder;
    const dropped = this.#dropped;
    const { slots, actions } = this.#example;
    const hasOpenSlots =
      !this.#hasActions && this.#format.keyword !== undefined && slots.count > 0 && actions.count > 0;
    if (hasOpenSlots && this.#format.ranksOpenSlots) this.#hasActions = true;
    if (this.#skipsLearning) {
      builder.remark("skip-learn", () => this.#skipped("it is marked _skipLearn"));
    } else if (this.#context === 0 || (this.#format.multiline && !this.#hasActions)) {
      const lack =
        this.#context === 0 ? 'no context in "c"' : `no actions in ${this.#format.keyword ? '"_outcomes" or ' : ""}"a"`;
      builder.remark("no-actions", () =>
        this.#skipped(`it has ${lack}${hasOpenSlots ? "; -t ranks such an event" : ""}`),
      );
    } else if (!(dropped >= 0 && dropped < 1)) {
      throw new InvalidOutcome("pdrop", `pdrop is ${formatGeneral(dropped)}, where it must be at least 0 and below 1`);
    } else {
      if (this.#example.shared.cost > this.#context && this.#format.keyword !== "slates") {
        builder.advise("late-label", () => 'a label after "c" is learnt from here, though native VW would ignore it');
      }
      // An event that was kept stands for those like it that were dropped.
      this.#writer.write(1 / Math.fround(1 - dropped), this.#id);
    }
  }

  #skipped(cause: string): string {
    if (this.#id === 0) return `the event is skipped: ${cause}`;
    this.#scanner.string(this.#id);
    return `event ${quoted(this.#scanner.decoded)} is skipped: ${cause}`;
  }
}
