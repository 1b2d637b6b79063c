import * as af from "anyframe";
import { writeCsv } from "anyframe/io";
import { expect, test, vi } from "vitest";

const values = Float64Array.from({ length: 600_000 }, (_, row) => row);
const frame = af.fromDict({ x: values });

/** Counts the turns that the event loop gets while the work runs. */
async function turnsDuring(work) {
  let turns = 0;
  const count = () => {
    turns++;
    immediate = setImmediate(count);
  };
  let immediate = setImmediate(count);
  await work().finally(() => clearImmediate(immediate));
  return turns;
}

/** A signal that aborts at a later turn of the event loop. */
function abortingAfter(turns) {
  const controller = new AbortController();
  const wait = (left) => (left === 0 ? controller.abort(new Error("enough")) : setImmediate(wait, left - 1));
  wait(turns);
  return controller.signal;
}

test.each([
  ["select", frame.lazy().select(af.col("x").mul(2).add(1))],
  ["filter", frame.lazy().filter(af.col("x").gt(5))],
  ["a step borrowed for plain columns", af.fromNative({ x: values }).lazy().withColumns(af.col("x").sqrt())],
])("collect lets the event loop run within %s, and stops there", async (_, query) => {
  const { signal } = new AbortController();
  // Only two of the pauses come after steps.
  expect(await turnsDuring(() => query.collect({ signal }))).toBeGreaterThan(3);
  await expect(query.collect({ signal: abortingAfter(3) })).rejects.toThrow("enough");
});

test("without a signal, collect gives up its turn only once it has had a while", async () => {
  const query = frame.lazy().select(af.col("x").add(1).sum());
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  try {
    expect(await turnsDuring(() => query.collect())).toBe(0);
    let now = 0;
    clock.mockImplementation(() => (now += 20));
    expect(await turnsDuring(() => query.collect())).toBeGreaterThan(3);
  } finally {
    clock.mockRestore();
  }
});

test("collect ends under a test runner's fake timers", async () => {
  vi.useFakeTimers();
  try {
    const { signal } = new AbortController();
    expect((await frame.lazy().select(af.col("x").max()).collect({ signal })).item()).toBe(599_999);
  } finally {
    vi.useRealTimers();
  }
});

test("writeCsv of a frame in memory stops at an abort", async () => {
  await expect(writeCsv(frame, { signal: abortingAfter(1) })).rejects.toThrow("enough");
});
