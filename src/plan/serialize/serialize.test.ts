import { readFileSync } from "node:fs";
import * as af from "anyframe";
import { expect, test } from "vitest";
import { frameOf, lazyCases } from "../../../conformance/checks/lazy-cases.ts";
import { columnsOfData, columnsOfFrame } from "../../../conformance/kit/check.ts";
import { frameDifferences } from "../../../conformance/kit/compare.ts";
import { stateKey } from "../../api/state.ts";
import { postOrder } from "../fold.ts";
import { loadColumn } from "./values.ts";

const { col } = af;
const df = af.fromDict({ a: [1, 2] });
const stored = (...nodes) => JSON.stringify({ format: "anyframe.expr", version: 1, nodes });
const a = { kind: "column", name: "a" };

function sourcesOf(query) {
  const { order } = postOrder([query[stateKey].query], (each) => each.inputs);
  const frames = new Set(order.filter((each) => !each.verb).map((each) => each.step.frame));
  return Array.from(frames, (frame) => new af.DataFrame(frame));
}

test("every lazy case survives a round trip, or is refused for what JSON cannot hold", () => {
  let loaded = 0;
  const faults = lazyCases.flatMap(({ testCase, query }) => {
    let json: string;
    try {
      json = query.serialize();
    } catch (error) {
      return /callback cannot be serialized/.test(error.message) ? [] : [`${testCase.name}: ${error}`];
    }
    const again = af.deserializePlan(json, sourcesOf(query));
    loaded++;
    const found = frameDifferences(
      columnsOfFrame(again.collectSync()),
      columnsOfData(testCase.expected.data),
    );
    if (again.serialize() !== json) found.push("it is stored differently the second time");
    return found.map((fault) => `${testCase.name}: ${fault}`);
  });
  expect(faults).toEqual([]);
  expect(loaded).toBeGreaterThan(500);
}, 60_000);

// Never regenerate or edit this file: it stands for what users have stored.
test("version 1 loads, and gives what it gave", () => {
  const entries = readFileSync(new URL("version-1.ndjson", import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const columnsOf = (columns) =>
    columns.map(([name, { dtype, values }]) => [name, loadColumn(dtype, values)]);
  expect(entries.length).toBeGreaterThan(100);
  for (const { expr, plan, sources, result } of entries) {
    if (expr) {
      expect(af.deserializeExpr(JSON.stringify(expr))).toBeInstanceOf(af.Expr);
      continue;
    }
    const frames = sources.map((columns) => frameOf(columnsOf(columns)));
    const frame = af.deserializePlan(JSON.stringify(plan), frames).collectSync();
    expect(frameDifferences(columnsOfFrame(frame), columnsOf(result)), JSON.stringify(plan)).toEqual([]);
  }
});

test("literals are exact", () => {
  const values = [
    NaN,
    -0,
    -Infinity,
    2n ** 63n - 1n,
    new Date(1),
    Uint8Array.of(0, 255),
    "\ud800",
    [1, null],
    JSON.parse('{"__proto__":1}'),
  ];
  for (const value of values) {
    const again = af.deserializeExpr(af.lit(value).serialize());
    expect(df.select(again).toDict({ bigint: true })).toEqual(
      df.select(af.lit(value)).toDict({ bigint: true }),
    );
  }
  const instant = af.deserializeExpr(af.lit("2020-01-01T00:00:00.000000001", af.Datetime("ns")).serialize());
  expect(df.select(instant.cast(af.Int64)).toDict({ bigint: true })).toEqual({
    literal: [1577836800000000001n],
  });
});

test("depth and sharing", () => {
  const deep = Array.from({ length: 1990 }).reduce((expr) => af.coalesce(expr, expr), col("a"));
  expect(df.select(af.deserializeExpr(deep.serialize())).toDict()).toEqual({ a: [1, 2] });
});

test("a plan holds no data, and a frame that is used twice is one source", () => {
  const secret = af.fromDict({ a: [123456] });
  const json = secret.lazy().join(secret.lazy(), { on: "a" }).serialize();
  expect(json).not.toContain("123456");
  expect(af.deserializePlan(json, df.toBackend("arquero")).collectSync().toNative().array("a")).toEqual([
    1, 2,
  ]);
  expect(() => af.deserializePlan(json, [df, df])).toThrow(/1 source/);
  expect(() => af.deserializePlan(json, ["data.csv"])).toThrow(af.InvalidOperationError);
});

test.each([
  "{",
  "null",
  df.lazy().serialize(),
  stored(a).replace('"version":1', '"version":2'),
  stored(),
  stored({ ...a, extra: 1 }),
  stored({ kind: "call", op: "constructor", args: [] }),
  stored({ kind: "call", op: "abs", args: [0] }),
  stored(a, { kind: "call", op: "abs", args: ["length"] }),
  stored(a, { kind: "call", op: "add", args: [0] }),
  stored(a, { kind: "call", op: "mapElements", args: [0], options: { callback: "() => 1" } }),
  stored(a, { kind: "call", op: "cast", args: [0], options: { dtype: { dtype: "List" } } }),
  stored(a, { kind: "rename", expr: 0, how: "map" }),
  stored({ kind: "selector", by: "pattern", pattern: { regexp: ["(", ""] } }),
  stored({ kind: "literal", dtype: "Int8", values: [300], flexible: false }),
  stored({ kind: "literal", dtype: "Time", values: [-1], flexible: false }),
  stored({ kind: "literal", dtype: "Int8", values: [], flexible: false }),
])("%s is no expression", (json) => {
  expect(() => af.deserializeExpr(json)).toThrow(af.ParseError);
});

test.each([
  { source: 1 },
  { verb: "toString", inputs: [0] },
  { verb: "head", inputs: [1] },
  { verb: "head", inputs: [0, 0] },
  { verb: "concat", inputs: [] },
  { verb: "head", inputs: [0], params: { n: "1" } },
  { verb: "select", inputs: [0], params: { exprs: [{ object: a }] } },
])("%j is no query", (entry) => {
  const plan = {
    format: "anyframe.plan",
    version: 1,
    sources: 1,
    nodes: [],
    queries: [{ source: 0 }, entry],
  };
  expect(() => af.deserializePlan(JSON.stringify(plan), df)).toThrow(af.ParseError);
});

test("the limits hold", () => {
  const chain = Array.from({ length: 2001 }, (_, index) => ({ kind: "call", op: "abs", args: [index] }));
  expect(() => af.deserializeExpr(stored(a, ...chain))).toThrow(af.LimitError);
  const nested = stored(a, { kind: "call", op: "abs", args: [0], options: { x: 0 } }).replace(
    '"x":0',
    `"x":${"[".repeat(50_000)}${"]".repeat(50_000)}`,
  );
  expect(() => af.deserializeExpr(nested)).toThrow(af.LimitError);
});
