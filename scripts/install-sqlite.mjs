// Gives a clone SQLite on a Node that has none built in. better-sqlite3 is no development dependency, since npm would
// then compile it for everyone who installs from git. This is JavaScript so that it can run before `npm run setup`.
// With --no-link, it leaves node_modules alone.
import { execSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";

const PACKAGE = "better-sqlite3@12.11.1";
const folder = resolve(".better-sqlite3", `abi-${process.versions.modules}`);
const installed = join(folder, "node_modules", "better-sqlite3");

function install() {
  console.error(
    `Installing ${PACKAGE} for Node ${process.versions.node}. If it must be compiled, that takes a minute or two.`,
  );
  // With Node's own headers at hand, a build needs no download.
  const prefix = resolve(process.execPath, "../..");
  const headers = existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
  const env = { ...headers, npm_config_jobs: "max", ...process.env };
  const run = (command, cwd) => execSync(command, { cwd, env, stdio: "pipe", encoding: "utf8", maxBuffer: 2 ** 26 });
  try {
    run(`npm install --prefix "${folder}" --ignore-scripts --no-audit --no-fund ${PACKAGE}`);
    run("npm run install", installed);
  } catch ({ message }) {
    console.error(
      `${message}\n${PACKAGE} could not be installed. Install Python and a C++ compiler, or use Node 22.13 or later.`,
    );
    process.exit(1);
  }
}

if (!isBuiltin("node:sqlite")) {
  if (!existsSync(join(installed, "build/Release/better_sqlite3.node"))) install();
  if (!process.argv.includes("--no-link")) {
    const link = join("node_modules", "better-sqlite3");
    rmSync(link, { force: true, recursive: true });
    symlinkSync(installed, link, "junction");
  }
}
