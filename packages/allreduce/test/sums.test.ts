import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { joinAll, noise, range, sameBits, transports } from "./groups.js";

const anyType = fc.constantFrom(Float32Array, Float64Array, Uint32Array, Uint8Array);
const anySize = fc.integer({ min: 1, max: 8 });
// Short arrays, and those that end around the edge of a chunk of either transport.
const anyLength = fc.oneof(
  { weight: 3, arbitrary: fc.nat(40) },
  { weight: 1, arbitrary: fc.nat(300_000) },
  { weight: 1, arbitrary: fc.tuple(fc.integer({ min: 15, max: 18 }), fc.nat(2)).map(([bits, n]) => 2 ** bits + n - 1) },
);

describe.each(Object.keys(transports))("over %s", (transport) => {
  test.each(range(8).map((i) => i + 1))("allreduce equals the plain sum with %i members", async (size) => {
    const members = await joinAll(transport, size);
    const property = fc.asyncProperty(anyType, anyLength, fc.integer(), async (Type, length, seed) => {
      // Floats hold whole numbers here, so that the sum is exact in any order.
      const Source = Type === Float32Array ? Uint8Array : Uint32Array;
      const vectors = members.map(({ rank }) => new Type(noise(Source, length, seed + rank)));
      const expected = vectors.reduce((sum, vector) => sum.map((value, i) => value + vector[i]), new Type(length));
      await Promise.all(members.map((member) => member.allreduce(vectors[member.rank])));
      for (const vector of vectors) expect(sameBits(vector, expected)).toBe(true);
    });
    await fc.assert(property, { numRuns: 15, examples: [[Float32Array, 0, 1]] });
  });

  test("floats are added in the documented order", async () => {
    const members = await joinAll(transport, 6);
    const vectors = members.map(({ rank }) => noise(Float32Array, 1000, rank));
    const subtotal = (rank, i) =>
      rank < 6 ? Math.fround(vectors[rank][i] + Math.fround(subtotal(2 * rank + 1, i) + subtotal(2 * rank + 2, i))) : 0;
    const expected = vectors[0].map((_, i) => subtotal(0, i));
    await Promise.all(members.map((member) => member.allreduce(vectors[member.rank])));
    expect(sameBits(vectors[0], expected)).toBe(true);
  });

  test("broadcast copies every bit from any member", async () => {
    const members = await joinAll(transport, 5);
    const property = fc.asyncProperty(anyType, anyLength, fc.nat(4), async (Type, length, from) => {
      const vectors = members.map(({ rank }) => noise(Type, length, rank));
      vectors[from].set([-0, Number.NaN, Number.NEGATIVE_INFINITY].slice(0, length));
      const expected = vectors[from].slice();
      await Promise.all(members.map((member) => member.broadcast(vectors[member.rank], from)));
      for (const vector of vectors) expect(sameBits(vector, expected)).toBe(true);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test("a view of shared memory is summed, and its surroundings left alone", async () => {
    const members = await joinAll(transport, 3);
    const arrays = members.map(() => new Float32Array(new SharedArrayBuffer(16)).fill(1));
    await Promise.all(members.map((member) => member.allreduce(arrays[member.rank].subarray(1, 3))));
    for (const array of arrays) expect([...array]).toEqual([1, 3, 3, 1]);
  });

  test("calls that are not awaited run in order", async () => {
    const members = await joinAll(transport, 3);
    const arrays = members.map(({ rank }) => Float64Array.of(rank));
    await Promise.all(members.flatMap((member) => range(3).map(() => member.allreduce(arrays[member.rank]))));
    for (const array of arrays) expect([...array]).toEqual([27]);
  });

  test("a bad argument is refused, and the group carries on", async () => {
    const members = await joinAll(transport, 2);
    await expect(members[0].allreduce([1])).rejects.toThrow(/must be one of Float32Array.*got Array/);
    await expect(members[0].broadcast(new Uint8Array(1), 2)).rejects.toThrow(
      "from must be an integer from 0 to 1, got 2",
    );
    const bytes = [Buffer.from("hi"), Buffer.alloc(2)];
    await Promise.all(members.map((member) => member.broadcast(bytes[member.rank])));
    expect(bytes[1].toString()).toBe("hi");
  });
});

test("float sums have the same bits on both transports, whoever joins or calls first", async () => {
  const anyDelays = fc.array(fc.nat(4), { minLength: 8, maxLength: 8 });
  const anyFloat = fc.constantFrom(Float32Array, Float64Array);
  const property = fc.asyncProperty(anySize, anyFloat, anyLength, anyDelays, async (size, Type, length, delays) => {
    const results = [];
    for (const transport of ["threads", "tcp", "tcp", "threads"]) {
      const join = await transports[transport](size);
      delays.push(delays.shift());
      const sums = range(size).map(async (rank) => {
        const values = noise(Type, length, rank);
        await sleep(delays[rank]);
        const member = await join(rank);
        await sleep(delays[7 - rank]);
        await member.allreduce(values);
        member.close();
        return values;
      });
      results.push(...(await Promise.all(sums)));
    }
    for (const result of results) expect(sameBits(result, results[0])).toBe(true);
  });
  await fc.assert(property, { numRuns: 15, examples: [[8, Float32Array, 1000, range(8)]] });
});
