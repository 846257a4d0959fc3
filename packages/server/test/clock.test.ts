import { expect, test } from "vitest";
import { StoreClock } from "../dist/store/clock.js";

const HOUR = 3_600_000;
const read = (clock, state, wall, monotonic) => clock.read(state, wall, monotonic, monotonic);

test.each([HOUR, -HOUR])("a step of %i ms is ignored, by every process", (step) => {
  const [state, first, second] = [{ offset: 0, latest: 0 }, new StoreClock(), new StoreClock()];
  expect([read(first, state, 5 * HOUR, 0), read(second, state, 5 * HOUR, 700)]).toEqual([5 * HOUR, 5 * HOUR]);
  expect(read(first, state, 5 * HOUR + step + 100, 100)).toBe(5 * HOUR + 100);
  expect(read(second, state, 5 * HOUR + step + 200, 900)).toBe(5 * HOUR + 200);
  expect(read(new StoreClock(), state, 5 * HOUR + step + 300, 0)).toBe(5 * HOUR + 300);
});

test("time in which no process ran counts, and a step back in that time loses none", () => {
  expect(read(new StoreClock(), { offset: 0, latest: HOUR }, 9 * HOUR, 0)).toBe(9 * HOUR);
  const [state, clock] = [{ offset: 0, latest: 9 * HOUR }, new StoreClock()];
  expect([read(clock, state, HOUR, 0), read(clock, state, HOUR + 50, 50)]).toEqual([9 * HOUR, 9 * HOUR + 50]);
});

test("a long wait for the lock is not taken for a step", () => {
  const [state, clock] = [{ offset: 0, latest: 0 }, new StoreClock()];
  clock.read(state, HOUR + 2900, 0, 3000);
  clock.read(state, HOUR + 6000, 3100, 6000);
  expect(state.offset).toBe(0);
});
