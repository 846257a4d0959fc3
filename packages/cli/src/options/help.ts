import { formatGeneral, type Option } from "@leveret/learner/internal";

const WIDTH = 110;
const FLAG_WIDTH = 34;

export function flagSyntax({ short, flag, placeholder }: Option): string {
  return `${short ? `-${short}, ` : ""}--${flag} ${placeholder}`.trimEnd();
}

export function explanation({ help, expects, fallback }: Option): string {
  const choices = expects.startsWith("one of ") ? `: ${expects.slice("one of ".length)}` : "";
  const isExact = typeof fallback === "string" || Number.isSafeInteger(fallback);
  const usual = isExact ? String(fallback) : typeof fallback === "number" ? formatGeneral(fallback) : undefined;
  return `${help}${choices}${usual === undefined ? "" : ` (default ${usual})`}`;
}

export function byGroup(options: readonly Option[]): [string, Option[]][] {
  return [...new Set(options.map(({ group }) => group))].map((name) => [
    name,
    options.filter(({ group }) => group === name),
  ]);
}

function entry(option: Option): string {
  const syntax = `  ${option.short ? "" : "    "}${flagSyntax(option)}`;
  const lines = explanation(option).match(new RegExp(`\\S.{0,${WIDTH - FLAG_WIDTH - 1}}(?= |$)`, "g")) ?? [];
  const margin = `\n${" ".repeat(FLAG_WIDTH)}`;
  return (syntax.length < FLAG_WIDTH ? syntax.padEnd(FLAG_WIDTH) : syntax + margin) + lines.join(margin);
}

export function helpText(options: readonly Option[], introduction: string): string {
  const groups = byGroup(options).map(([name, members]) => [`${name}:`, ...members.map(entry)].join("\n"));
  return `${[introduction, ...groups].join("\n\n")}\n`;
}
