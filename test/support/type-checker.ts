import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "./scratch.js";

export const TSC = resolve("node_modules/typescript/bin/tsc");

/**
 * A scratch project of a user's, whose imports of Leveret resolve to the declarations that the build ships.
 * `modules` gives declarations to use instead of an entry's; they can import the real ones from "built/ENTRY".
 */
export function userProject(include: string[], modules: Record<string, string> = {}): string {
  const folder = scratchFolder();
  const types = resolve("dist/types");
  const paths = {
    leveret: [`${types}/src/index.d.ts`],
    "leveret/*": [`${types}/src/*.d.ts`],
    "built/*": [`${types}/src/*.d.ts`],
  };
  for (const name of readdirSync("packages")) {
    // The bundle has no declarations of the command.
    paths[`@leveret/${name}`] = [
      `${types}/packages/${name}/src/index.d.ts`,
      resolve("packages", name, "dist/index.d.ts"),
    ];
    paths[`@leveret/${name}/*`] = [`${types}/packages/${name}/src/*.d.ts`];
  }
  for (const [at, [entry, source]] of Object.entries(modules).entries()) {
    paths[entry] = [join(folder, `module${at}.d.mts`)];
    writeFileSync(paths[entry][0], source);
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    lib: ["es2023", "dom"],
    module: "nodenext",
    types: ["node"],
    typeRoots: [resolve("node_modules/@types")],
    paths,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include }));
  return folder;
}

/** What the type checker prints for a project: nothing, if it compiles. */
export function typeErrors(project: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [TSC, "-p", project], { encoding: "utf8" });
  return status === 0 ? "" : `${stdout}${stderr}tsc ended with ${status}`;
}
