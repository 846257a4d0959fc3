import { OptionError, quoted } from "@leveret/runtime/internal";

/** The columns whose product makes one term. */
export type Term = readonly string[];

export interface Formula {
  /** Empty if the formula has no left side. */
  readonly label: string;
  readonly terms: readonly Term[];
  readonly hasIntercept: boolean;
}

const MAX_TERMS = 10_000;
const MAX_DEPTH = 50;
const TOKEN = /`[^`]+`|[\p{L}_.][\p{L}\p{N}_.]*|\d+|\S/gu;

/** Reads R's `~ + - : * ^ ( ) . 0 1`. The dot stands for `columns` other than the label; backticks quote a name. */
export function parseFormula(formula: string, columns: readonly string[]): Formula {
  const tokens: string[] = formula.match(TOKEN) ?? [];
  let at = 0;
  let hasIntercept = true;
  const fail = (expected: string): never => {
    const found = at < tokens.length ? quoted(tokens[at]) : "its end";
    throw new OptionError(`the formula ${quoted(formula)} has ${found} where ${expected} was expected`);
  };
  const accept = (token: string) => tokens[at] === token && ++at > 0;
  const name = () =>
    /^(`.+`|[\p{L}_.])/su.test(tokens[at] ?? "") ? tokens[at++].replaceAll("`", "") : fail("a column");

  const atom = (depth: number): Term[] => {
    if (accept(".")) return columns.filter((column) => column !== label).map((column) => [column]);
    if (!accept("(")) return [[name()]];
    const terms = depth < MAX_DEPTH ? sum(depth + 1) : fail(`nesting of at most ${MAX_DEPTH}`);
    return accept(")") ? terms : fail('")"');
  };
  const power = (depth: number): Term[] => {
    const base = atom(depth);
    if (!accept("^")) return base;
    const degree = /^[1-9]\d*$/.test(tokens[at] ?? "") ? Number(tokens[at++]) : fail("a power of 1 or more");
    let terms = base;
    for (let order = 1; order < Math.min(degree, base.length); order++) terms = cross(terms, base);
    return terms;
  };
  const interaction = (depth: number): Term[] => {
    let terms = power(depth);
    while (accept(":")) terms = interact(terms, power(depth));
    return terms;
  };
  const product = (depth: number): Term[] => {
    let terms = interaction(depth);
    while (accept("*")) terms = cross(terms, interaction(depth));
    return terms;
  };
  const sum = (depth: number): Term[] => {
    const terms = new Map<string, Term>();
    let adds = !accept("-");
    for (;;) {
      if (accept("1")) hasIntercept = adds;
      else if (accept("0")) hasIntercept = !adds;
      else {
        for (const term of product(depth)) {
          if (adds) terms.set(keyOf(term), terms.get(keyOf(term)) ?? term);
          else terms.delete(keyOf(term));
        }
      }
      adds = accept("+");
      if (!adds && !accept("-")) return [...terms.values()];
    }
  };

  const label = tokens[0] === "~" ? "" : name();
  if (!accept("~")) fail('"~"');
  const terms = sum(0);
  if (at < tokens.length) fail("an operator");
  return { label, terms, hasIntercept };
}

function keyOf(term: Term): string {
  return JSON.stringify(term.toSorted());
}

function distinct(terms: readonly Term[]): Term[] {
  const seen = new Set<string>();
  return terms.filter((term) => !seen.has(keyOf(term)) && seen.add(keyOf(term)));
}

function interact(left: readonly Term[], right: readonly Term[]): Term[] {
  if (left.length * right.length > MAX_TERMS) throw new OptionError(`the formula expands to over ${MAX_TERMS} terms`);
  return distinct(left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])])));
}

function cross(left: readonly Term[], right: readonly Term[]): Term[] {
  return distinct([...left, ...right, ...interact(left, right)]);
}
