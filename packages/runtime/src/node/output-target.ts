import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";

/** What an output's path refers to, which decides how it is written. */
export type OutputTarget =
  /** One of this process's descriptors, such as /dev/stderr. Opening or replacing its file would lose what it holds. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device, a pipe or another process's descriptor, which cannot be replaced. */
  | { readonly kind: "stream" }
  /** A regular file, which need not exist. `path` is where any symbolic links lead. */
  | { readonly kind: "file"; readonly path: string; readonly existing: Stats | undefined };

/** Where /dev/fd leads: itself on macOS and BSD, and a folder under /proc on Linux. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd$/;

/** Throws the system's error if the path cannot be examined, as for a loop of links. */
export function outputTarget(path: string): OutputTarget {
  const existing = statSync(path, { throwIfNoEntry: false });
  for (let current = path; ; ) {
    const isLink = lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink();
    const isNumber = existing !== undefined && /^\d+$/.test(basename(current));
    if (!isLink && !isNumber) return targetAt(current, existing);
    const folder = realpathSync.native(dirname(current));
    if (isNumber && DESCRIPTOR_FOLDER.test(folder)) {
      const isOwn = folder === "/dev/fd" || folder.startsWith(`${realpathSync.native("/proc/self")}/`);
      return isOwn ? { kind: "descriptor", descriptor: Number(basename(current)) } : { kind: "stream" };
    }
    if (!isLink) return targetAt(current, existing);
    const link = readlinkSync(current);
    current = isAbsolute(link) ? link : folder + sep + link;
  }
}

function targetAt(path: string, existing: Stats | undefined): OutputTarget {
  return existing && !existing.isFile() ? { kind: "stream" } : { kind: "file", path, existing };
}

/** Whether bytes written to this path appear at once, so that writing twice gives both contents one after the other. */
export function isWrittenDirectly(path: string): boolean {
  try {
    return outputTarget(path).kind !== "file" && !statSync(path).isDirectory();
  } catch {
    return false;
  }
}
