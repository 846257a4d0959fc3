import { expect, test, vi } from "vitest";
import { loadKernels } from "../src/index.js";

vi.mock("@tensorflow/tfjs-node", () => Promise.reject(new Error("Cannot find package")));
vi.mock("@tensorflow/tfjs-core", () => Promise.reject(new Error("Cannot find package")));

test("with no backend at all, the message names the lighter one's packages", async () => {
  await expect(loadKernels()).rejects.toMatchObject({
    name: "LeveretError",
    message: expect.stringMatching(/npm install @tensorflow\/tfjs-core @tensorflow\/tfjs-backend-wasm$/),
  });
});
