import { writeAtomically } from "@leveret/runtime/internal-node";

export { FileError } from "@leveret/runtime/internal-node";
export { type ReadExamplesOptions, readExamples } from "./node/read-examples.js";

/**
 * Writes what `save` or `getModel` gave. If the process dies meanwhile, the earlier file is whole.
 * Throws a `FileError` if the file cannot be written.
 */
export const writeModel: (path: string, model: Uint8Array) => void = writeAtomically;
