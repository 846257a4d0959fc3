import { expect, test } from "vitest";
import { FieldReader, readVwHeader } from "../packages/learner/dist/internal.js";
import { expectAgreement } from "./support/differential.js";
import { specs } from "./support/learner-spec.js";
import { recordings } from "./support/recordings.js";

function headerOf(model) {
  const { min, max, ...exact } = readVwHeader(new FieldReader(model));
  return { ...exact, min: expect.closeTo(min, 3), max: expect.closeTo(max, 3) };
}

test.each(specs.filter(([, spec]) => !spec.exempt?.["native predictions"]))(
  "%s gives native VW's recorded predictions, reads its models, and writes the same header",
  async (name, spec) => {
    expect(recordings(name).length).toBeGreaterThan(0);
    for (const { drawn, native } of recordings(name)) {
      const model = await expectAgreement(spec, drawn, native);
      if (!spec.exempt?.["native models"]) expect(readVwHeader(new FieldReader(model))).toEqual(headerOf(native.model));
    }
  },
);
