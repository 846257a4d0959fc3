import { getSystemErrorMap } from "node:util";
import { LeveretError } from "../errors.js";

/** A file cannot be read or written. `code` is the system's, such as ENOENT. */
export class FileError extends LeveretError {
  override name = "FileError";
  readonly code: string | undefined;

  /** `cause` is the system's error. */
  constructor(action: "read" | "write", path: string, cause: unknown) {
    const { errno, code, message } = cause as NodeJS.ErrnoException;
    super(`cannot ${action} ${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`, { cause });
    this.code = code;
  }
}

/** Runs a file operation, and names the file and the cause if it fails. */
export function attempt<Result>(action: "read" | "write", path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw error instanceof LeveretError ? error : new FileError(action, path, error);
  }
}
