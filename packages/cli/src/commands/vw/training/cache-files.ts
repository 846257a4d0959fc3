// Which of the files of --cache_file a run reads, and the warnings about input that it then leaves unread.
import { existsSync, fstatSync } from "node:fs";
import { type Settings, trainingOptions } from "@leveret/learner/internal";
import { fileOptions } from "../../../options/command-options.js";

/** How long a parent process has to show that it is sending rows. */
const SOCKET_WAIT_MS = 50;

/** The caches that are read in place of the data. With data and one cache, the reader checks the cache against it. */
export function cachesToRead(settings: Settings): readonly string[] {
  const named = settings.get(fileOptions.cacheFile);
  const present = settings.get(trainingOptions.killCache) ? [] : named.filter((path) => existsSync(path));
  if (settings.get(fileOptions.data) === undefined) return present;
  return named.length > 1 && present.length === named.length ? present : [];
}

export async function warnOfUnreadInput(settings: Settings, warn: (message: string) => void): Promise<void> {
  const named = settings.get(fileOptions.cacheFile);
  const read = cachesToRead(settings);
  const data = settings.get(fileOptions.data);
  const unused = read.length > 0 ? named.filter((path) => !read.includes(path)) : named.slice(1);
  const cause = read.length > 0 ? "it does not exist" : "a run writes only its first cache";
  for (const path of unused) warn(`--cache_file ${path} is not used, since ${cause}`);
  if (read.length === 0) return;
  const taken = `the examples come from ${read.join(" and ")}`;
  if (data !== undefined) warn(`${data} is not read: ${taken}; give -k and one cache to parse the data again`);
  else if (!settings.get(fileOptions.noStdin) && (await isInputRedirected())) {
    warn(
      `standard input is not read: ${taken}; give -k to cache the new rows, or --no_stdin to use the cache as it is`,
    );
  }
}

/**
 * A pipe or a file is not read to find out, since a shell loop around the command may need its lines. Node gives every
 * child a socket, with or without input, so only a socket's first bytes tell.
 */
async function isInputRedirected(): Promise<boolean> {
  const input = fstatSync(0);
  if (!input.isSocket()) return input.isFIFO() || (input.isFile() && input.size > 0);
  const { stdin } = process;
  await new Promise((resolve) => {
    stdin.once("readable", resolve).once("error", resolve);
    setTimeout(resolve, SOCKET_WAIT_MS);
  });
  stdin.unref();
  return stdin.readableLength > 0;
}
