import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import { of } from "../../kit/data.ts";
import { type CastRow, castCasesOf } from "./row.ts";

const { InvalidOperationError, Int8, Int32, List, Struct } = af;
const x = af.col("x");
const pair = (inner: af.DType) => af.Array(inner, 2);
const deep = (inner: af.DType) => List(Struct({ items: List(inner), both: pair(inner) }));
const deepInput = { x: of(deep(Int32))([{ items: [1, 300], both: [-300, 2] }, null], null) };
const record = { x: of(Struct({ a: Int32, b: af.String }))({ a: 1, b: "2" }, null) };

const rows: CastRow[] = [
  ["item by item", of(List(af.String))(["1", null], [], null), of(List(Int8))([1, null], [], null)],
  ["item by item", of(List(af.String))(["b", "a"]), of(List(af.Enum(["a", "b"])))(["b", "a"])],
  ["item by item", of(pair(Int32))([1, null], null), of(pair(af.Float64))([1, null], null)],
  ["item by item", of(pair(Int32))([1, null], null), of(List(af.String))(["1", null], null)],
  ["of the right size", of(List(Int32))([1, 2], null, [null, 3]), of(pair(Int8))([1, 2], null, [null, 3])],
  ["of another size", of(List(Int32))([1], [2, 3], [], [4, 5, 6]), of(pair(Int32))(null, [2, 3], null, null)],
  ["empty lists", of(List(af.Null))([], [null]), of(List(af.Date))([], [null])],
  ["lists in lists", of(List(List(Int32)))([[1, 2], null], []), of(List(pair(af.Int64)))([[1, 2], null], [])],
  ["field by field", record.x, of(Struct({ a: af.String, b: Int8 }))({ a: "1", b: 2 }, null)],
  ["by name", record.x, of(Struct({ b: Int8, a: Int8 }))({ b: 2, a: 1 }, null)],
];

export const nestedCastCases: Case[] = [
  ...rows.flatMap(castCasesOf),
  exprCase(
    "cast: only the bad items deep inside become null",
    deepInput,
    x.cast(deep(Int8), { strict: false }),
    of(deep(Int8))([{ items: [1, null], both: [null, 2] }, null], null),
  ),
  exprCase(
    "cast: a bad item deep inside is named",
    deepInput,
    x.cast(deep(Int8)),
    raises(InvalidOperationError, /300.*Int8/),
  ),
  exprCase(
    "cast: to an Array of another size",
    { x: of(pair(Int32))([1, 2]) },
    x.cast(af.Array(Int32, 3)),
    InvalidOperationError,
  ),
  exprCase(
    "cast: items that have no cast",
    { x: of(List(af.String))([]) },
    x.cast(List(af.Boolean)),
    InvalidOperationError,
  ),
  exprCase(
    "cast: to a List of another depth",
    { x: of(List(Int32))([1]) },
    x.cast(List(List(Int32))),
    InvalidOperationError,
  ),
  exprCase(
    "cast: to a Struct with fewer fields",
    record,
    x.cast(Struct({ a: Int32 })),
    InvalidOperationError,
  ),
  exprCase(
    "cast: to a Struct with other fields",
    record,
    x.cast(Struct({ a: Int32, c: af.String })),
    InvalidOperationError,
  ),
];
