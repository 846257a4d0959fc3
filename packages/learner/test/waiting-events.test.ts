import fc from "fast-check";
import { expect, test } from "vitest";
import { WaitingEvents } from "../src/online/waiting-events.js";

const HOUR = 3_600_000;

function queue(rules = {}, saved = undefined, released = []) {
  const all = { waitMs: 100, maxWaiting: 1000, maxWaitingBytes: 1e9, ...rules };
  const events = new WaitingEvents(all, ({ id }, cause) => released.push(`${id} ${cause}`), saved);
  const add = (id, now, bytes = 0) => {
    events.advance(now, 0);
    events.add(id, { id }, bytes);
  };
  const releasedBy = (now) => {
    events.advance(now);
    return released.splice(0);
  };
  return { events, released, add, releasedBy };
}

test("after the clock steps back, earlier and later events each wait their own time", () => {
  const { add, releasedBy } = queue();
  add("a", HOUR);
  add("b", HOUR + 40);
  add("c", 0);
  add("d", 10);
  expect([59, 60, 99, 100, 110].map(releasedBy)).toEqual([
    [],
    ["a timeout"],
    [],
    ["b timeout", "c timeout"],
    ["d timeout"],
  ]);
});

test("one event stamped ahead neither holds up later events nor ends the wait of earlier ones", () => {
  const { events, add, releasedBy } = queue();
  add("a", 0);
  add("ahead", 24 * HOUR);
  add("b", 20);
  expect(events.get("a")).toMatchObject({ payload: { id: "a" } });
  expect([99, 100, 119, 120].map(releasedBy)).toEqual([[], ["a timeout"], [], ["ahead timeout", "b timeout"]]);
});

test.each([
  [false, ["b complete"], ["a timeout"]],
  [true, [], ["a timeout", "b complete"]],
])("a complete event, with inOrder %s", (inOrder, atOnce, later) => {
  const { events, add, releasedBy } = queue({ inOrder });
  for (const [at, id] of ["a", "b", "c"].entries()) add(id, at * 10);
  events.complete(events.get("b"));
  expect(events.get("b")).toBeUndefined();
  expect([20, 100].map(releasedBy)).toEqual([atOnce, later]);
});

test("each limit releases the oldest, and is named", () => {
  const { events, released, add } = queue({ maxWaiting: 3, maxWaitingBytes: 10_000 });
  for (const id of "abcd") add(id, 0, 2000);
  add("e", 0, 7000);
  expect(released).toEqual(["a maxWaiting", "b maxWaiting", "c maxWaitingBytes"]);
  expect(events.bytes).toBeLessThanOrEqual(10_000);
  events.flush();
  expect([events.size, events.bytes]).toEqual([0, 0]);
});

test("whatever the clock does, every event is released once, in order, and restoring changes nothing", () => {
  const step = fc.tuple(fc.constantFrom("add", "add", "complete", "restore"), fc.integer({ min: -150, max: 150 }));
  const rules = { inOrder: true, maxWaiting: 6 };
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const [unbroken, restored] = [false, true].map((restores) => {
      let current = queue(rules);
      let [now, count] = [0, 0];
      for (const [what, change] of steps) {
        now += change;
        current.events.advance(now, 1);
        if (what === "add") current.add(String(count++), now);
        const event = current.events.get(String(count - 1 - (change & 3)));
        if (what === "complete" && event) current.events.complete(event);
        if (what !== "restore" || !restores) continue;
        current = queue(rules, JSON.parse(JSON.stringify(current.events.state())), current.released);
      }
      const released = current.releasedBy(now + 100);
      expect(released.map((entry) => Number.parseInt(entry, 10))).toEqual([...Array(count).keys()]);
      return released;
    });
    expect(restored).toEqual(unbroken);
  });
  fc.assert(property);
});
