import fc from "fast-check";
import { allOf, bits, decimal, maybe, oneOf, only } from "../support/arbitraries.js";
import { asJson, jsonFeatures } from "../support/json-arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const training = maybe("--passes 2 --holdout_off", "--examples 5");
const repeated = only("--json", "--csv", "--csv_no_file_header", "--csv_header", "--csv_ns_value");
const hashing = maybe("--hash all", "--hash_seed 77");
const number = decimal(-2, 4).map(Number);

const extras = fc.constantFrom({}, {}, { _tag: "row7" }, { _text: "some  words a:b" }, { _skipped: { a: ["]", {}] } });
const json = (flags: fc.Arbitrary<string[]>, label: fc.Arbitrary<object>): LearnerSpec => ({
  flags: allOf(
    oneOf("--json", "--json --chain_hash"),
    bits,
    flags,
    hashing,
    maybe("-q ab", "-q aa", "-q ::", "--ngram 2"),
  ),
  example: asJson(fc.tuple(label, jsonFeatures, extras).map((parts) => Object.assign({}, ...parts))),
  training,
  repeated,
});

// VW reads freed memory if two short cells of one row have doubled quotes.
const cell = fc.oneof(
  decimal(-3, 3),
  fc.constantFrom("", "1e-2", "red", "New York", '"a,b"', '"say ""hi"" at some length"', '"12"', "日本語"),
);

export const learners: Record<string, LearnerSpec> = {
  json: {
    ...json(
      oneOf(""),
      fc.oneof(
        number.map((_label) => ({ _label })),
        number.map((label) => ({ _label: `${label} 2` })),
        number.map((Label) => ({ _label: { Label, Weight: 0.5, Initial: 0.25 } })),
        fc.constant({}),
      ),
    ),
  },
  "json-classes": json(oneOf("--oaa 3", "--ect 3"), fc.constantFrom({ _label: 1 }, { _label: 2 }, { _label: "3 0.5" })),
  "json-costs": json(oneOf("--csoaa 3"), fc.constantFrom({ _label: "1:0.5 2:1 3:0" }, { _label: "2:0 3:2" })),
  csv: {
    flags: allOf(
      oneOf("--csv --csv_no_file_header --csv_header ad|x,_label,plain,ad|y,b|,_tag,b|,user|7"),
      maybe("--csv_ns_value ad:0.5,:2"),
      hashing,
      maybe("-q ab", "-q ::", "--ngram 2"),
    ),
    example: fc
      .tuple(cell, decimal(-2, 4), decimal(1, 2), cell, cell, fc.constantFrom("", "row7", "'note"), cell, cell)
      .map((cells) => cells.join()),
    training,
    repeated,
    broken: (good) => [`${good},one more`, `"${good}`.replace(/(?<=.)"/g, "")],
  },
};
