import fc from "fast-check";

/** One of these lines of flags. */
export const oneOf = (...lines: string[]) =>
  fc.noBias(fc.constantFrom(...lines)).map((line) => line.split(" ").filter(Boolean));

/** Mostly nothing, and sometimes one of these lines of flags. */
export const maybe = (...lines: string[]) =>
  fc.noBias(fc.oneof({ weight: 2, arbitrary: oneOf("") }, { weight: 1, arbitrary: oneOf(...lines) }));

export const allOf = (...parts: fc.Arbitrary<string[]>[]) => fc.tuple(...parts).map((lists) => lists.flat());

/** Picks these flags, with their values, out of a list. */
export const only =
  (...names: string[]) =>
  (flags: string[]) => {
    let isKept = false;
    return flags.filter((word) => {
      if (/^-(-|[a-zA-Z])/.test(word)) isKept = names.includes(word);
      return isKept;
    });
  };

export const decimal = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((n) => String(n / 100));

const name = fc.constantFrom(
  "a",
  "bb",
  "red",
  "blue",
  "x1",
  "7",
  "42",
  "longer_name",
  "straße",
  "日本語",
  "0012",
  "a=b",
);
const value = fc.oneof(decimal(-3, 3), fc.constantFrom("2", "1e-2", "2.5E1", ".5", "-0.000123456789", "0"));
const feature = fc.oneof(
  { weight: 4, arbitrary: name },
  { weight: 4, arbitrary: fc.tuple(name, value).map((parts) => parts.join(":")) },
  { weight: 1, arbitrary: value.map((number) => `:${number}`) },
  { weight: 1, arbitrary: fc.tuple(name, fc.constantFrom("yes", "DE", "v2")).map((parts) => parts.join(":")) },
);
const namespace = fc
  .tuple(fc.constantFrom("", "a", "ad", "b", "c", "b:0.5", "user"), fc.array(feature, { minLength: 1, maxLength: 5 }))
  .map(([head, features]) => `|${head} ${features.join(" ")}`);

/** A line from its first bar on. */
export const features = fc.array(namespace, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(" "));

/** Lines with these labels, some tagged and a few unlabelled. */
export const lines = (label: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.option(label, { freq: 12, nil: "" }), fc.constantFrom("", "", "", "'note ", "row7"), features)
    .map(([head, tag, body]) => `${head} ${tag}${body}`);

/** Adds, now and then, an importance and a base to a scalar label. */
export const weighted = (label: fc.Arbitrary<string>) =>
  fc.tuple(label, fc.constantFrom("", "", "", "", " 2", " 0.25", " 0", " 1.5 0.3")).map((parts) => parts.join(""));

export const signs = fc.constantFrom("1", "-1");

/** Few bits, so that collisions happen and recorded models stay small. */
export const bits = oneOf("-b 6", "-b 8", "-b 10");
