// Shows that each part of the gate can fail: it puts faults into a copy of the release, and expects to hear of them.
// The release stands in for today's package because its files never move.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { type Part, parts, type Setting } from "./parts.ts";
import { copySource, linkLibraries } from "./release.ts";
import { userOfRelease } from "./users.ts";

const withoutLastRow = (reader: string): [string, string, string] => [
  "src/io/index.js",
  `export function ${reader}(source, options) {`,
  `export const ${reader} = async (...args) => (await whole${reader}(...args)).slice(0, -1);
  function whole${reader}(source, options) {`,
];

const faults: readonly (readonly [file: string, right: string, wrong: string])[] = [
  ["backends/typedarray/kernels/text.js", "text.toUpperCase()", "text"],
  ["backends/typedarray/kernels/hash.js", "new Xxh64(options.seed)", "new Xxh64(7n)"],
  ["src/api/eager/sampling.js", "sample(options) {", "sample(options) { options = { ...options, seed: 7 };"],
  ["src/plan/serialize/load.js", "version !== VERSION", `json.includes('"cbrt"')`],
  ...["readCsv", "readJson", "readNdjson", "readParquet", "readIpc"].map(withoutLastRow),
  ["src/api/namespaces/text.d.ts", "lenChars(): Mapped<H, number>", "lenChars(): Mapped<H, string>"],
  ["src/api/namespaces/text.d.ts", "zfill(width", "zeroFill(width"],
  ["src/api/data-frame.d.ts", "getColumn<", "getColumn(name: string): Series; getColumn<"],
  ["conformance/testing.js", "export function assertSeriesEqual", "function assertSeriesEqual"],
  ["src/backend/index.d.ts", "export { concatColumns }", "export { gone as concatColumns }"],
  [
    "conformance/testing.js",
    "export function assertFrameEqual(actual, expected, options) {",
    "$& throw new Error();",
  ],
  ["conformance/cli.js", "borrowed: {", "lent: {"],
];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "anyframe-faults-")));
after(() => rmSync(scratch, { recursive: true, force: true }));
linkLibraries(scratch);

const setting: Setting = {
  released: userOfRelease(join(scratch, "released")),
  today: userOfRelease(join(scratch, "faulty")),
  source: copySource(join(scratch, "source")),
  backends: ["typedarray"],
  changedCases: [],
  nameList: join(scratch, "names.txt"),
  update: true,
};

for (const [file, right, wrong] of faults) {
  const path = join(setting.today.installed, "dist", file);
  const text = readFileSync(path, "utf8");
  assert.ok(text.includes(right), `${file} lacks ${right}`);
  writeFileSync(path, text.replace(right, wrong));
}

/** Each pattern must match a check that failed, and what the faults do not touch must pass. */
function finds(part: Part, what: string, failing: readonly RegExp[], untouched: RegExp): void {
  test(`${part}: ${what}`, async () => {
    const checks = (await parts[part](setting)).failures.map(({ check }) => check);
    for (const pattern of failing)
      assert.ok(
        checks.some((check) => pattern.test(check)),
        `${pattern} is not among:\n${checks.join("\n")}`,
      );
    assert.deepEqual(
      checks.filter((check) => untouched.test(check)),
      [],
    );
  });
}

describe("the gate finds", { concurrency: true }, () => {
  finds("cases", "a wrong result", [/toUppercase/], /^join:/);
  finds(
    "examples",
    "a wrong value in a page and a comment, a failing test and a flag that is gone",
    [
      /^docs\/hashing.md:\d+$/,
      /^src\/api\/namespaces\/text.ts:\d+$/,
      /profiler.test.ts: summarize/,
      /--borrowed$/,
    ],
    /^docs\/time.md|--reporter json/,
  );
  finds(
    "types",
    "one assertion, an example and a case that no longer compile",
    [
      /^src\/api\/types\/frame.test-d.ts:18$/,
      /^src\/api\/namespaces\/text.ts:\d+$/,
      /^conformance\/cases\/text/,
    ],
    /^src\/api\/types\/frame.test-d.ts:17$/,
  );
  finds(
    "plans",
    "a plan or expression that does not load, or gives another result",
    [/^plan of .*cbrt/, /^expressions of .*cbrt/, /^plan of .*toUppercase/, /^expressions of .*toUppercase/],
    /^plan of join:/,
  );
  finds(
    "files",
    "a row lost from each format",
    ["csv", "json", "ndjson", "parquet", "arrow"].map((format) => new RegExp(`^read many rows.${format}$`)),
    /^scan /,
  );
  finds(
    "seeded",
    "another hash and another sample",
    [/^hash of .*seed 42/, /of a frame, seed 42/],
    /^shuffle/,
  );
  finds(
    "names",
    "a lost member, export, declaration and flag, even after --update",
    [
      /^anyframe Expr#str.zfill$/,
      /^anyframe Series#str.zfill$/,
      /^anyframe\/testing assertSeriesEqual \(value\)$/,
      /^anyframe\/backend concatColumns$/,
      /^anyframe-conformance --borrowed$/,
    ],
    /zeroFill|#str.contains/,
  );
});
