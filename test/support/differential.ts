// One case against native VW: train, then predict with and resume from each side's model on the other side.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { main } from "../../packages/cli/dist/index.js";
import { type Case, fileText, type LearnerSpec } from "./learner-spec.js";

export type Program = (args: string[]) => Promise<void>;

export const leveret: Program = async (args) => {
  expect(await main(args), `leveret ${args.join(" ")}`).toBe(0);
};

/** Predictions from training, and from testing with and resuming from the model. */
export interface Outcome {
  trained: string;
  model: Buffer;
  tested: string;
  resumed: string;
}

async function inFolder(files, run) {
  const folder = mkdtempSync(join(tmpdir(), "leveret-"));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return await run((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function trainWith(program: Program, spec: LearnerSpec, { flags, training, first }: Case) {
  return inFolder({ data: fileText(spec, first) }, async (path) => {
    const cache = [...flags, ...training].includes("--passes") ? ["-c"] : [];
    await program([
      ...flags,
      ...training,
      ...cache,
      "--quiet",
      "-d",
      path("data"),
      "-p",
      path("out"),
      "-f",
      path("model"),
    ]);
    return { trained: readFileSync(path("out"), "utf8"), model: readFileSync(path("model")) };
  });
}

export function useWith(program: Program, spec: LearnerSpec, { flags, second }: Case, model: Buffer) {
  return inFolder({ data: fileText(spec, second), model }, async (path) => {
    const args = [
      ...(spec.repeated?.(flags) ?? []),
      "--quiet",
      "-i",
      path("model"),
      "-d",
      path("data"),
      "-p",
      path("out"),
    ];
    const predictions = async (...more) => {
      await program([...args, ...more]);
      return readFileSync(path("out"), "utf8");
    };
    return { tested: await predictions("-t"), resumed: await predictions(...(spec.resuming ?? [])) };
  });
}

export async function outcomeOf(program: Program, spec: LearnerSpec, drawn: Case): Promise<Outcome> {
  const { trained, model } = await trainWith(program, spec, drawn);
  return { trained, model, ...(spec.exempt?.["native models"] ? {} : await useWith(program, spec, drawn, model)) };
}

/** Holds Leveret to what native VW gave for a case, and returns Leveret's model. */
export async function expectAgreement(spec: LearnerSpec, drawn: Case, native: Outcome): Promise<Buffer> {
  const ours = await outcomeOf(leveret, spec, drawn);
  expectClose(ours.trained, native.trained, "training");
  if (!spec.exempt?.["native models"]) {
    expectSameUse(ours, native, "our own model");
    expectSameUse(await useWith(leveret, spec, drawn, native.model), native, "native's model");
  }
  return ours.model;
}

export function expectSameUse(actual, expected, what: string) {
  expectClose(actual.tested, expected.tested, `testing with ${what}`);
  expectClose(actual.resumed, expected.resumed, `resuming from ${what}`);
}

/** The same words, with numbers equal to 1e-4, absolute or relative. */
export function expectClose(actual: string, expected: string, what: string) {
  const [ours, theirs] = [actual, expected].map((text) => text.replaceAll("-nan", "nan").split(/([\s:,]+)/));
  const isClose = (a, b) => a.trim() !== "" && Math.abs(a - b) <= 1.01e-4 * Math.max(1, Math.abs(b));
  const aligned = ours.map((word, at) => (at < theirs.length && isClose(word, theirs[at]) ? theirs[at] : word));
  expect(aligned.join(""), what).toBe(theirs.join(""));
}
