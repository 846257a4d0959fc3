import { createThreadGroup, joinCluster, joinThreadGroup, startCoordinator } from "@leveret/allreduce/node";
import { onTestFinished } from "vitest";

export const range = (length) => Array.from({ length }, (_, i) => i);

/** The error with which a promise rejects. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("expected a failure")),
    (error) => error,
  );

export async function coordinatorForTest(options = {}) {
  const lines = [];
  const coordinator = await startCoordinator({ port: 0, onLog: (line) => lines.push(line), ...options });
  onTestFinished(() => coordinator.close());
  return { ...coordinator, lines };
}

/** Closes the member when the test ends, if it ever joins. */
export function closedAfterTest(joining) {
  onTestFinished(
    () =>
      void joining.then(
        (member) => member.close(),
        () => {},
      ),
  );
  return joining;
}

/** For each transport: makes a group, and returns the function that joins it. All members live on the test's thread. */
export const transports = {
  async threads(size) {
    const group = createThreadGroup(size);
    return (rank, options = {}) => closedAfterTest(joinThreadGroup(group, { rank, ...options }));
  },
  async tcp(size) {
    const { port } = await coordinatorForTest();
    return (rank, options = {}) => closedAfterTest(joinCluster({ port, size, rank, ...options }));
  },
};

export async function joinAll(transport, size, options = {}) {
  const join = await transports[transport](size);
  return Promise.all(range(size).map((rank) => join(rank, options)));
}

/** Seeded values, whose float sums depend on the order of addition. */
export function noise(Type, length, seed) {
  let state = seed;
  return new Type(length).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Type.name.startsWith("Float") ? state / 3 ** (state & 15) : state >> 3;
  });
}

export const sameBits = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
