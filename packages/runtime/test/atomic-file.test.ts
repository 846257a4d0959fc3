import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFile } from "../../../test/support/scratch.js";
import { writeAtomically } from "../dist/internal-node.js";

test.skipIf(process.platform === "win32")("the file is synced before the rename, and its folder after", () => {
  const path = scratchFile("model");
  const synced = [];
  vi.spyOn(fs, "fsyncSync").mockImplementation((descriptor) => {
    synced.push({ isFolder: fs.fstatSync(descriptor).isDirectory(), isInPlace: fs.existsSync(path) });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
  writeAtomically(path, Uint8Array.of(1));
  expect(synced).toEqual([
    { isFolder: false, isInPlace: false },
    { isFolder: true, isInPlace: true },
  ]);
});
