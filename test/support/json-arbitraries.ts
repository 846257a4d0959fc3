import fc from "fast-check";
import { decimal } from "./arbitraries.js";

const key = fc.constantFrom(
  "a",
  "bb",
  "red",
  "x1y",
  "7",
  "42",
  "longer_name",
  "straße",
  "two words",
  'q"uote',
  "_note",
);
const word = fc.constantFrom(
  "DE",
  "v",
  "yes",
  "four",
  "a_long_value",
  "New York",
  "a:b|c",
  "12",
  "日本語",
  "tab\there",
  "😀",
  "",
);
const scalar = fc.oneof(
  word,
  word,
  decimal(-3, 3).map(Number),
  fc.constantFrom(true, false, 0, 1e-7, 0.1234567890123456),
);
const fields = fc.dictionary(key, scalar, { minKeys: 1, maxKeys: 4, noNullPrototype: true });
const numbers = fc.array(decimal(-2, 2).map(Number), { maxLength: 3 });
const namespace = fc.oneof(
  { weight: 4, arbitrary: fields },
  { weight: 1, arbitrary: numbers },
  { weight: 1, arbitrary: fc.array(fields, { maxLength: 2 }) },
  {
    weight: 1,
    arbitrary: fc.tuple(fields, fields, fields).map(([before, aside, after]) => ({ ...before, aside, ...after })),
  },
);

/** The features of one line, as an object. */
export const jsonFeatures = fc
  .tuple(
    fields,
    fc.dictionary(fc.constantFrom("ad", "also", "b", "user"), namespace, { minKeys: 1, maxKeys: 3 }),
    fields,
  )
  .map((parts) => Object.assign({}, ...parts));

/** As JavaScript writes JSON, or as Python does: with spaces, and with escapes for all but ASCII. */
export const asJson = (objects: fc.Arbitrary<object>) =>
  fc.tuple(objects, fc.boolean()).map(([object, isPython]) => {
    const text = JSON.stringify(object);
    const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return isPython
      ? text
          .replaceAll('":', '": ')
          .replaceAll(',"', ', "')
          .replace(/[^ -~]/g, escaped)
      : text;
  });
