import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./scratch.js";

const root = new URL("../../", import.meta.url);
export const COMMAND = fileURLToPath(new URL("bin/leveret.js", root));

const wordsOf = (flags: string | string[]) => (Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean));

/** A folder that lasts for one test, in which the command runs as a process of its own. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => writeFileSync(path(name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);

  // Temporary files land in the folder too, where `list` shows any that are left behind.
  const env = { ...process.env, TMPDIR: folder, NODE: process.execPath, COMMAND };
  const finish = (program: string, args: string[], input: string | Uint8Array = "") => {
    const options = { cwd: folder, env, input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 100_000 } as const;
    const { status, signal, stdout, stderr } = spawnSync(program, args, options);
    const warnings = [...stderr.matchAll(/^\[warning\] (.*)/gm)].map((match) => match[1]);
    return { status, signal, stdout, stderr, warnings, error: /^leveret: (.*)/m.exec(stderr)?.[1] };
  };
  return {
    path,
    write,
    read: (name: string) => readFileSync(path(name)),
    list: () => readdirSync(folder).sort(),
    leveret: (flags: string | string[], input?: string | Uint8Array) =>
      finish(process.execPath, [COMMAND, ...wordsOf(flags)], input),
    start: (flags: string) => spawn(process.execPath, [COMMAND, ...wordsOf(flags)], { cwd: folder, env }),
    /** Runs a line of bash, in which `leveret` is the command. */
    shell: (line: string) => finish("bash", ["-c", `leveret() { "$NODE" "$COMMAND" "$@"; }; ${line}`]),
    /** Runs a module that has the library as `leveret`, and `gc`, and returns the JSON that it prints. */
    script(body: string) {
      const imports = ["index", "node"].map((entry) => `...(await import("${new URL(`dist/${entry}.js`, root)}"))`);
      const source = `const leveret = { ${imports.join()} };\n${body}`;
      const { stdout, stderr, status } = finish(process.execPath, ["--expose-gc", "--input-type=module", "-e", source]);
      if (status !== 0) throw new Error(`the script ended with ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
  };
}

/** Lines of VW text whose label can be learnt from their words. */
export function sampleLines(count: number, words = 3): string[] {
  return Array.from({ length: count }, (_, row) => {
    const noise = Array.from({ length: words }, (_, place) => `w${(row * (2 * place + 7) + place) % 1009}`);
    return `${row % 3 === 0 ? 1 : -1} |a kind${row % 3} x:${(row % 7) / 4} |b ${noise.join(" ")}`;
  });
}

export const sampleText = (count: number, words?: number): string => `${sampleLines(count, words).join("\n")}\n`;

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;
