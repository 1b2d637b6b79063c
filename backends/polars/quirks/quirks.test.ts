import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pl from "nodejs-polars";
import { expect, test } from "vitest";
import { bareLibrary, mismatchOf } from "./check.ts";
import { quirks } from "./index.ts";

const bare = bareLibrary(pl);

test.each(quirks)("$name is in the versions that it lists", (quirk) => {
  expect(mismatchOf(quirk, bare, pl.version)).toBeUndefined();
});

test("a quirk that is mended, back or broken is reported", () => {
  const row = { name: "sample", problem: "", seen: { from: "0.23" }, right: 1 };
  expect(mismatchOf({ ...row, show: () => 1 }, bare, "0.30.0")).toMatch(/is mended in 0.30.0/);
  const mended = { ...row, seen: { from: "0.23", mendedIn: "0.25" }, show: () => 2 };
  expect(mismatchOf(mended, bare, "0.30.0")).toMatch(/is back/);
  expect(() => mismatchOf({ ...row, show: () => bare.missing() }, bare, "0.30.0")).toThrow(TypeError);
});

test("each quirk has a guard, and each guard names a quirk", () => {
  const folder = join(import.meta.dirname, "..");
  const cited = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.startsWith("quirks"))
    .flatMap((file) => [...readFileSync(join(folder, file), "utf8").matchAll(/[Qq]uirk "([\w-]+)"/g)])
    .map(([, name]) => name);
  expect([...new Set(cited)].sort()).toEqual(quirks.map(({ name }) => name).sort());
});
