// A PostgreSQL server of one's own, on loopback, from the programs that Debian's package installs.
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";

const DEBIAN = "/usr/lib/postgresql";
export const PASSWORD = "s3cret-of-the-test";

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** PostgreSQL refuses to run as root. */
function owner(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" })));
  return { uid, gid };
}

export async function startPostgres() {
  const version = existsSync(DEBIAN) ? Math.max(...readdirSync(DEBIAN).map(Number)) : undefined;
  const [folder, user, port] = [mkdtempSync(join(tmpdir(), "leveret-postgres-")), owner(), await freePort()];
  if (user.uid !== undefined) chownSync(folder, user.uid, user.gid as number);
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(version ? join(DEBIAN, String(version), "bin", program) : program, args, {
      ...user,
      cwd: folder,
    });
  const control = (...args: string[]) => run("pg_ctl", "--pgdata=data", "--wait", "--log=log", ...args);
  const start = () => control("-o", `-h 127.0.0.1 -p ${port} -k ''`, "start");
  const urlOf = (database: string): string => `postgres://leveret:${PASSWORD}@127.0.0.1:${port}/${database}`;
  let databases = 0;

  writeFileSync(join(folder, "password"), PASSWORD);
  await run(
    "initdb",
    ..."-D data -U leveret --pwfile=password -A scram-sha-256 -E UTF8 --locale=C --no-sync".split(" "),
  );
  await start();
  return {
    start,
    /** As in a crash: there is no checkpoint, and the next start recovers from the log. */
    crash: () => control("--mode=immediate", "stop"),
    async newDatabase(settings = ""): Promise<string> {
      const name = `store${++databases}`;
      await postgresQuery(urlOf("postgres"), `CREATE DATABASE ${name} ${settings}`);
      return urlOf(name);
    },
    async remove(): Promise<void> {
      await control("--mode=immediate", "stop").finally(() => rmSync(folder, { recursive: true }));
    },
  };
}

export async function postgresQuery(url: string, sql: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}
