import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const inRepository = (path: string): string => realpathSync(fileURLToPath(new URL(`../${path}`, import.meta.url)));

/** Makes the built packages importable from an empty folder, as if a user had installed them there. */
export function linkPackages(folder: string): void {
  const links = { leveret: ".", "@leveret/learner": "packages/learner", uplot: "node_modules/uplot" };
  for (const [name, path] of Object.entries(links)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(inRepository(path), link, "junction");
  }
}
