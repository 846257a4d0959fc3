import { type Advise, ObjectChecks } from "../examples/object-checks.js";
import type { InputFormat } from "./common/input-format.js";

const FIRST_INPUTS = 16;

/** Follows the inputs that a program hands over: checks its objects, and keeps a few from which warnings take names. */
export class InputSample {
  hasObjects = false;
  readonly #objects: ObjectChecks;
  readonly #first: unknown[] = [];
  #last: unknown = "";

  constructor(format: InputFormat) {
    this.#objects = new ObjectChecks(format.rules.fields, "chainHash" in format && !format.chainHash);
  }

  addText(text: string): void {
    this.#keep(text);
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
