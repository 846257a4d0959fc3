import * as tf from "@tensorflow/tfjs-core";
import { expect, test } from "vitest";
import { backend } from "../../../test/support/tfjs-backend.js";
import { loadKernels } from "../src/index.js";

const listeners = () => ["uncaughtException", "unhandledRejection"].map((event) => process.listeners(event));
const listenersAtFirst = listeners();
const kernels = await loadKernels({ backend });
const listenersOnceLoaded = listeners();
const matrix = (...rows) => ({ rows: rows.length, columns: rows[0].length, values: Float32Array.from(rows.flat()) });
const x = matrix([1, 2], [3, 4], [5, -6]);
const square = matrix([1, 10], [0, 100]);
const weights = Float32Array.of(1, -1, 2);

test("the three products", () => {
  expect(kernels.backend).toBe(backend);
  expect([...kernels.product(x, square)]).toEqual([1, 210, 3, 430, 5, -550]);
  expect([...kernels.quadraticForms(x, square)]).toEqual([421, 1729, 3325]);
  expect([...kernels.gram(x, weights)]).toEqual([42, -70, -70, 60]);
});

test("a sum of no terms is zero", () => {
  const empty = (rows, columns) => ({ rows, columns, values: new Float32Array(0) });
  // Leaves other numbers in the memory that the backend will reuse.
  kernels.gram(x, weights);
  expect([...kernels.gram(empty(0, 2), new Float32Array(0))]).toEqual([0, 0, 0, 0]);
  expect([...kernels.product(empty(2, 0), empty(0, 2))]).toEqual([0, 0, 0, 0]);
  expect([...kernels.quadraticForms(empty(3, 0), empty(0, 0))]).toEqual([0, 0, 0]);
  expect([...kernels.product(empty(0, 2), square)]).toEqual([]);
});

test("no tensor is left, even by a call that fails, and results outlive their tensors", () => {
  const { numTensors, numDataBuffers } = tf.memory();
  const first = kernels.product(x, square);
  for (let round = 0; round < 20; round++) {
    kernels.product(square, square);
    kernels.quadraticForms(x, square);
    kernels.gram(x, weights);
    expect(() => kernels.product(x, x)).toThrow(/must match|size-incompatible/);
  }
  expect(tf.memory()).toMatchObject({ numTensors, numDataBuffers });
  expect([...first]).toEqual([1, 210, 3, 430, 5, -550]);
});

test("the program's handling of stray errors is left alone", () => {
  expect(listenersOnceLoaded).toEqual(listenersAtFirst);
});

test.each([
  [{ backend: "gpu" }, /must be "tensorflow" or "wasm", not "gpu"/],
  [{ backed: "wasm" }, /no option "backed"/],
  ["wasm", /takes an object/],
])("%j is refused", (options, message) => expect(loadKernels(options)).rejects.toThrow(message));
