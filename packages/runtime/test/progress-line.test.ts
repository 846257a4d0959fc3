import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressLine } from "../dist/internal-node.js";

function captureStderr(isTTY: boolean) {
  const written = [];
  const stderr = { isTTY, columns: 60, write: (text) => written.push(text.replace("\u001b[K", "<erase>")) };
  vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  return written;
}

test("on a terminal, the line shows the time left, stays below other text, and is erased at the end", () => {
  const written = captureStderr(true);
  const line = new ProgressLine();
  line.update("reading", 0);
  line.update("too soon to draw", 0.1);
  vi.advanceTimersByTime(30_000);
  line.update("reading", 0.25);
  line.printAbove(() => written.push("text\n"));
  line.end();
  const quarter = `<erase>${"█".repeat(6)}${"░".repeat(18)} 25%  reading, 1m 30s left\r`;
  expect(written).toEqual([`<erase>${"░".repeat(24)} 0%  reading\r`, quarter, "<erase>", "text\n", quarter, "<erase>"]);
});

test("a status is cut to the terminal's width", () => {
  const written = captureStderr(true);
  new ProgressLine().update("x".repeat(100), undefined);
  expect(written).toEqual([`<erase>${"x".repeat(59)}\r`]);
});

test("nothing is drawn into a file or a pipe", () => {
  const written = captureStderr(false);
  const line = new ProgressLine();
  line.update("reading", 0.5);
  line.end();
  expect(written).toEqual([]);
});
