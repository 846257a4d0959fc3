import { closeSync, lstatSync, openSync, readSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { type Engine, fileOfSaveCommand } from "@leveret/learner/internal";
import { quoted } from "@leveret/runtime/internal";
import { attempt } from "@leveret/runtime/internal-node";
import { fileOptions } from "../../../options/command-options.js";
import type { OutputFiles } from "../io/output-files.js";

/** A VW model opens with the length of its version, and the version. */
const VW_MODEL_START = /^.\0\0\0\d+\.\d+/s;

/**
 * Runs the command `save|` or `save_FILE|` from the input, and returns whether it wrote a model. The program that
 * writes to standard input may name any file. A data file can come from anywhere, so what it may name is limited.
 */
export function runSaveCommand(tag: string, engine: Engine, files: OutputFiles, isFromStdin: boolean): boolean {
  const { settings, warnings } = engine;
  // VW numbers these files as pass 0.
  const suffix = settings.get(fileOptions.savePerPass) ? ".0" : "";
  const name = fileOfSaveCommand(tag);
  if (name === undefined) {
    if (tag !== "save") {
      const message = `as in VW, an example with no features and the tag ${quoted(tag)} is a command to save the model`;
      warnings.advise("save-tag", `${message}; to make it an example, use a tag that does not start with "save"`);
    }
    if (files.hasBinaryModel) files.writeModels(engine, suffix);
    else warnings.advise("save-nowhere", "the save command has no file to write; give -f, or send save_FILE|");
    return files.hasBinaryModel;
  }
  const path = name + suffix;
  const problem = path.includes("\0")
    ? "the name holds a NUL character"
    : (files.conflictOf(path) ?? (isFromStdin ? undefined : problemForDataFile(path)));
  if (problem) throw warnings.error(`cannot save to ${quoted(path)}: ${problem}`);
  files.writeVwModel(engine, path);
  return true;
}

function problemForDataFile(path: string): string | undefined {
  const alternative = "; commands on standard input have no such limit";
  if (!isWorkingFolder(dirname(path))) return `a data file may only name a file in the current folder${alternative}`;
  const existing = attempt("write", path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (!existing || (existing.isFile() && (existing.size === 0 || isVwModel(path)))) return undefined;
  return `it exists and is not a model, and a data file may only replace a model${alternative}`;
}

function isWorkingFolder(folder: string): boolean {
  try {
    // The JavaScript version resolves ".." before links, unlike the system.
    return realpathSync.native(folder) === realpathSync.native(".");
  } catch {
    return false;
  }
}

function isVwModel(path: string): boolean {
  const start = Buffer.alloc(16);
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return VW_MODEL_START.test(start.toString("latin1"));
}
