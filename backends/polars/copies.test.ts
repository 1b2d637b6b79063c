import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as af from "anyframe";
import { observeSteps } from "anyframe/backend";
import { polarsBackend } from "anyframe/backends/polars";
import pl from "nodejs-polars";
import { expect, onTestFinished, test } from "vitest";

const require = createRequire(import.meta.url);
const x = af.col("x");

/** Installs the library and its native build a second time, under another name. */
function secondCopy() {
  const installed = dirname(dirname(dirname(require.resolve("nodejs-polars"))));
  const folder = mkdtempSync(join(tmpdir(), "anyframe-polars-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const name of readdirSync(installed).filter((name) => name.startsWith("nodejs-polars"))) {
    const target = join(folder, "node_modules", name === "nodejs-polars" ? "alias" : name);
    cpSync(join(installed, name), target, { recursive: true });
  }
  return require(join(folder, "node_modules", "alias"));
}

test("results are computed and made by the copy that the input came from", { timeout: 60_000 }, () => {
  const other = secondCopy();
  const [theirs, ours] = [other, pl].map((library) => library.DataFrame({ x: [2, 1] }));
  expect(theirs._df.constructor).not.toBe(ours._df.constructor);
  const native = (frame) => af.fromNative(frame, { borrow: false });
  for (const [first, second] of [
    [theirs, ours],
    [ours, theirs],
  ]) {
    const frame = native(first).join(native(second), { on: "x" }).sort("x").toNative();
    const lazy = native(first.lazy()).filter(x.gt(1)).toNative();
    const series = native(first.getColumn("x")).add(1).toNative();
    expect([frame.toObject(), lazy.collectSync().toObject(), series.toArray()]).toEqual([
      { x: [1, 2] },
      { x: [2] },
      [3, 2],
    ]);
    for (const result of [frame, lazy.collectSync(), series.toFrame()])
      expect(result._df.constructor).toBe(first._df.constructor);
  }
  expect(af.getNativeNamespace(native(theirs)).DataFrame).toBe(other.DataFrame);
});

test("an object of a copy that cannot be found is refused", () => {
  expect(() => af.fromNative({ [Symbol.toStringTag]: "LazyDataFrame", _ldf: {} })).toThrow(/another copy/);
});

test.each([
  ["cannot load expressions", { col: () => ({}) }, /lacks internals/],
  ["cannot wrap a handle", { LazyDataFrame: undefined }, /lacks internals/],
  ["is older than 0.23", { version: "0.18.0" }, /0\.18\.0 is too old/],
])("a version that %s borrows, and names the versions that compute", (_, changes, reason) => {
  const backend = polarsBackend({ ...pl, ...changes });
  const reasons = [];
  onTestFinished(observeSteps((record) => reasons.push(record.reason)));
  onTestFinished(() => af.registerBackend(polarsBackend()));
  af.registerBackend(backend);
  const frame = pl.DataFrame({ x: [1, 2], s: ["a", null] });
  const kept = (native) => af.fromNative(native).filter(x.gt(1)).toNative();
  expect(kept(frame).toObject()).toEqual({ x: [2], s: [null] });
  expect(kept(frame.lazy()).collectSync().toObject()).toEqual({ x: [2], s: [null] });
  expect(af.fromNative(frame.getColumn("x")).add(1).toNative().toArray()).toEqual([2, 3]);
  expect(reasons[0]).toMatch(reason);
  expect(() => af.fromNative(frame, { borrow: false }).sort("x")).toThrow(/versions 0\.23 to/);
});
