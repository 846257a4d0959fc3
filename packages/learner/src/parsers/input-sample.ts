import { type Advise, ObjectChecks, withFlagHint } from "../examples/object-checks.js";
import type { InputFormat } from "./common/input-format.js";

const FIRST_INPUTS = 16;
const CHECKED_JSON_LINES = 64;

/** The features of a line of VW's JSON, or undefined if it is malformed, which its parser reports. */
function featuresOfJson(line: string): unknown {
  try {
    return JSON.parse(line, (key, value) => (key.startsWith("_") ? undefined : value));
  } catch {
    return undefined;
  }
}

/** Follows the inputs that a program hands over: checks its objects, and keeps a few from which warnings take names. */
export class InputSample {
  hasObjects = false;
  readonly #objects: ObjectChecks;
  readonly #first: unknown[] = [];
  #last: unknown = "";
  /** For the first lines of VW's JSON, which has the traps that objects have. Under `fields` its parser checks it. */
  readonly #jsonObjects = new ObjectChecks(undefined);
  #jsonLinesLeft: number;

  constructor(format: InputFormat) {
    this.#objects = new ObjectChecks(format.rules.fields, "chainHash" in format && !format.chainHash);
    this.#jsonLinesLeft =
      format.syntax === "json" && !format.multiline && !format.rules.fields ? CHECKED_JSON_LINES : 0;
  }

  addText(text: string, advise: Advise): void {
    this.#keep(text);
    if (this.#jsonLinesLeft > 0) this.checkJson(() => text, advise);
  }

  /** `read` gives the first lines of the input, and is called only if they are JSON. */
  checkJson(read: () => string, advise: Advise): void {
    if (this.#jsonLinesLeft === 0) return;
    for (const line of read().split("\n", this.#jsonLinesLeft).filter(Boolean)) {
      this.#jsonLinesLeft--;
      this.#jsonObjects.observe(featuresOfJson(line), withFlagHint(advise));
    }
  }

  addObject(object: unknown, advise: Advise): void {
    this.hasObjects = true;
    this.#keep(object);
    this.#objects.observe(object, advise);
  }

  list(): unknown[] {
    return [...this.#first, this.#last];
  }

  #keep(input: unknown): void {
    if (this.#first.length < FIRST_INPUTS) this.#first.push(input);
    else this.#last = input;
  }
}
