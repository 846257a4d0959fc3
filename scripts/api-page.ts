// Writes the API reference from the declarations, so that it says what an editor shows on hover.
import type { Export, Member } from "./public-api.js";

const INTRODUCTION = `# API reference

Every export of every entry, with the help that an editor shows. The build generates this page from the declarations.
A learner's options are in [Options](../docs/options.md), and each stage's in [Parameters](../docs/parameters.md).`;

const SECTIONS = { class: "Classes", function: "Functions", constant: "Constants", type: "Types" };

/** A longer type is an expansion of inferred ones, which says less than the help does. */
const LONGEST_SIGNATURE = 240;

function shortened(signature: string): string {
  let text = signature.replaceAll("<ArrayBufferLike>", "").replace(/(\?: [^,()]*?) \| undefined(?=[,)])/g, "$1");
  // Innermost braces first, which are hidden from the next round.
  while (text.length > LONGEST_SIGNATURE && /\{[^{}]*\}/.test(text)) text = text.replace(/\{[^{}]*\}/g, "\0");
  return text.replaceAll("\0", "{ … }");
}

const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const oneLine = (help: string): string => help.replace(/\s*\n\s*/g, " ");

function memberLine({ name, kind, isStatic, signatures, help }: Member, holder: string): string {
  const start = kind === "constructor" ? `new ${holder}` : isStatic ? `${holder}.${name}` : name;
  const forms = signatures.map((signature) => code(start + shortened(signature)));
  return `- ${forms.join(", ")}${help && `: ${oneLine(help)}`}`;
}

const link = (name: string): string => `[${name}](#${name.toLowerCase()})`;

/** Gives the export under which a member of `holder` is listed in full. */
type HomeOf = (member: Member, holder: Export) => string;

/** An inherited member is listed under its class, if that is exported. A shared option is under its largest type. */
function homesIn(api: readonly Export[]): HomeOf {
  const names = new Set(api.map(({ name }) => name));
  const keyOf = ({ file, name, help }: Member): string => [file, name, help].join();
  const types = api.filter(({ kind }) => kind === "type").sort((a, b) => a.members.length - b.members.length);
  const largest = new Map(types.flatMap(({ name, members }) => members.map((member) => [keyOf(member), name])));
  return (member, { name, kind }) => {
    if (member.kind === "constructor") return name;
    if (names.has(member.owner)) return member.owner;
    return kind === "type" && !member.owner ? (largest.get(keyOf(member)) as string) : name;
  };
}

function section(holder: Export, homeOf: HomeOf): string {
  const { name, kind, signatures, help, members } = holder;
  const lines: string[] = [];
  const elsewhere = new Map<string, string[]>();
  for (const member of members) {
    const home = homeOf(member, holder);
    if (home === name) lines.push(memberLine(member, name));
    else elsewhere.set(home, [...(elsewhere.get(home) ?? []), code(member.name)]);
  }
  for (const [home, names] of elsewhere) lines.push(`- As in ${link(home)}: ${names.join(", ")}`);
  const forms = signatures.map((signature) => code(`${name}${kind === "type" ? " = " : ""}${shortened(signature)}`));
  return [`#### ${name}`, ...forms, help, lines.join("\n")].filter(Boolean).join("\n\n");
}

export function apiPage(api: readonly Export[]): string {
  const homeOf = homesIn(api);
  const parts = [INTRODUCTION];
  for (const entry of new Set(api.map(({ entry }) => entry))) {
    const exports = api.filter((each) => each.entry === entry).sort((a, b) => a.name.localeCompare(b.name, "en"));
    parts.push(`## ${entry}`, exports.map(({ name }) => link(name)).join(", "));
    for (const [kind, title] of Object.entries(SECTIONS)) {
      const sections = exports.filter((each) => each.kind === kind).map((each) => section(each, homeOf));
      if (sections.length > 0) parts.push(`### ${title} of ${entry}`, ...sections);
    }
  }
  return `${parts.join("\n\n")}\n`;
}
