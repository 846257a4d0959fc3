// What `leveret serve` and `leveret events` refuse before they open a store. test/oracle has the rest.
import { expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

test.each([
  ["serve", /give --store/],
  ["serve --store a.db --host 0.0.0.0", /needs a key/],
  ["serve --store a.db --key=", /key/],
  ["serve --store a.db --key hunter2é", /printable ASCII/],
  ["serve --store a.db --key hunter2 --key hunter2b", /--key/],
  ["serve --store a.db --wait_ms 0", /--wait_ms/],
  ["serve --store a.db --policy=--no_such_flag", /no_such_flag/],
  ["serve --store :memory:", /use Bandit/],
  ["serve --store mysql://me:hunter2@localhost/db", /got a mysql:\/\/ URL/],
  ["serve --store postgres://me:hunter2#@localhost/db", /percent-encode/],
  ["serve --store postgres://me:1/hunter2@localhost/db", /percent-encode/],
  ["serve --store password=hunter2", /postgres:\/\/ URL/],
  ["serve --store a.db postgres://me:hunter2@localhost/db", /--store/],
  ["serve --port postgres://me:hunter2@localhost/db", /--port/],
  ["events --store a.db", /no such file/],
  ["events --store a.db --remove --output new", /--older_than_days/],
  ["events --store a.db --remove --older_than_days 1", /--output/],
  ["events --store a.db --output old", /old exists/],
])("%s is refused, creates nothing, and shows no secret", (flags, message) => {
  const space = workspace({ old: "" });
  const { status, error, stderr } = space.leveret(flags);
  expect([status, error, space.list()]).toEqual([1, expect.stringMatching(message), ["old"]]);
  expect(stderr).not.toContain("hunter2");
});
