import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { featureOptions, type Settings } from "@leveret/learner/internal";
import { decodeUtf8, OptionError, quoted } from "@leveret/runtime/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { fileOptions } from "../../../options/command-options.js";

/** The text of a dictionary, gzipped or not, from the first folder of `--dictionary_path` that has it, or else from here. */
export function readDictionary(settings: Settings, name: string): string {
  // A model may come from anyone, and must not choose among all of the user's files.
  const isGiven = settings.get(featureOptions.dictionary).some((word) => word.replace(/^.:(?=.)/, "") === name);
  if (!isGiven && (isAbsolute(name) || name.split(/[/\\]/).includes(".."))) {
    throw new OptionError(
      `the model names the dictionary ${quoted(name)}, outside the working folder; to allow that, give --dictionary again`,
    );
  }
  const path = [...settings.get(fileOptions.dictionaryPath), "."]
    .map((folder) => resolve(folder, name))
    .find(existsSync);
  if (path === undefined)
    throw new OptionError(`--dictionary: there is no ${name}; name its folder with --dictionary_path`);
  let bytes = readWholeFile(path);
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = process.getBuiltinModule("node:zlib").gunzipSync(bytes);
  } catch {
    throw new OptionError(`--dictionary: ${path} is a damaged gzip file`);
  }
  if (bytes.includes(0) || !isUtf8(bytes)) throw new OptionError(`--dictionary: ${path} is not text in UTF-8`);
  return decodeUtf8(bytes, 0, bytes.length);
}
