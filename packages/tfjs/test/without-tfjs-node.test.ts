import { expect, test, vi } from "vitest";
import { loadKernels } from "../src/index.js";

vi.mock("@tensorflow/tfjs-node", () => Promise.reject(new Error("Cannot find package")));

test("without tfjs-node, WebAssembly serves, and asking for it says what to install", async () => {
  expect((await loadKernels()).backend).toBe("wasm");
  await expect(loadKernels({ backend: "tensorflow" })).rejects.toThrow(/npm install @tensorflow\/tfjs-node$/);
});
