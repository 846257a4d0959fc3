// What must hold for every learner, policy and stage. Each is described as a `Subject`, and the checks are written once.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { expectClose } from "./expect-close.js";

type Saveable = { save(): Uint8Array };

/** A model with its data. Each function may be async. */
export interface Subject<Model extends Saveable = Saveable> {
  /** A new model, trained on the first part of the data. */
  train(): Model;
  /** Opens saved bytes. A `strict` model refuses doubtful input. */
  load(bytes: Uint8Array, strict?: boolean): Model;
  /** The predictions for the second part. Absent only where every prediction is an event that the model records. */
  predict?(model: Model): unknown;
  /** Learns the second part, and returns what the model said meanwhile. Absent for a model that is fitted once. */
  learn?(model: Model): unknown;
  /** Calls that must be refused. */
  refusals: ((model: Model) => unknown)[];
  /** Whether two runs of `train` save different bytes, because these hold the time that it took. */
  savesTimings?: boolean;
  /** How far the fast path's numbers may be from the plain one's. By default they are equal, bit for bit. */
  fastTolerance?: number;
}

/** Runs while WebAssembly refuses, as under a content security policy, so that every model takes the plain path. */
export async function withoutWebAssembly<Result>(run: () => Result): Promise<Result> {
  const refusal = vi.spyOn(WebAssembly, "Memory").mockImplementation(function refuse() {
    throw new RangeError("refused");
  });
  try {
    return await run();
  } finally {
    refusal.mockRestore();
  }
}

export const expectSameBytes = (a: Uint8Array, b: Uint8Array) =>
  expect(Buffer.compare(a, b), "the saved models differ").toBe(0);

/** What a model says about the second part of the data: before learning it, during, and after. */
async function behaviour({ predict, learn }: Subject, model: Saveable) {
  return [await predict?.(model), await learn?.(model), learn && (await predict?.(model))];
}

async function expectSameFuture(subject: Subject, model: Saveable, reference: Saveable) {
  expect(await behaviour(subject, model)).toEqual(await behaviour(subject, reference));
  expectSameBytes(model.save(), reference.save());
}

export const CHECKS = {
  async "save and resume"(subject: Subject) {
    const original = await subject.train();
    const bytes = original.save();
    const copy = subject.load(bytes);
    expectSameBytes(copy.save(), bytes);
    await expectSameFuture(subject, copy, original);
  },

  async "predicting changes nothing"(subject: Subject) {
    const model = await subject.train();
    const bytes = model.save();
    const first = await subject.predict?.(model);
    expect(await subject.predict?.(model)).toEqual(first);
    expectSameBytes(model.save(), bytes);
    if (!subject.learn) return;
    const untouched = await subject.train();
    expect(await subject.learn(model)).toEqual(await subject.learn(untouched));
    expectSameBytes(model.save(), untouched.save());
  },

  async "bad input changes nothing"(subject: Subject) {
    const bytes = (await subject.train()).save();
    const model = subject.load(bytes, true);
    const before = model.save();
    expect(subject.refusals).not.toEqual([]);
    for (const refusal of subject.refusals) {
      await expect(async () => refusal(model), String(refusal)).rejects.toMatchObject({
        name: expect.stringMatching(/^(Data|Option)Error$/),
      });
      expectSameBytes(model.save(), before);
    }
    // A strict model may refuse the second part too, and must then do so as one that has refused nothing yet.
    const future = (strict) => behaviour(subject, strict).catch((error) => error.message);
    expect(await future(model)).toEqual(await future(subject.load(bytes, true)));
    for (const damaged of [bytes.subarray(0, -1), bytes.with(bytes.length >> 1, ~bytes[bytes.length >> 1])]) {
      expect(() => subject.load(damaged)).toThrow(expect.objectContaining({ name: "ModelError" }));
    }
  },

  /** This also shows that training is repeatable. */
  async "fast equals plain"(subject: Subject) {
    const run = async () => {
      const model = await subject.train();
      return { said: await behaviour(subject, model), bytes: model.save() };
    };
    const [fast, plain] = [await run(), await withoutWebAssembly(run)];
    if (subject.fastTolerance) return expectClose(fast.said, plain.said, subject.fastTolerance);
    expect(fast.said).toEqual(plain.said);
    if (!subject.savesTimings) expectSameBytes(fast.bytes, plain.bytes);
  },
};

/** Defines a test for each check, over `numRuns` of the subjects. */
export function sharedChecks(subjects: Subject | fc.Arbitrary<Subject>, numRuns = 1) {
  test.each(Object.keys(CHECKS))("%s", (name) =>
    subjects instanceof fc.Arbitrary
      ? fc.assert(fc.asyncProperty(subjects, CHECKS[name]), { numRuns, endOnFailure: !process.env.SHRINK })
      : CHECKS[name](subjects),
  );
}
