// Parts of texts, lists and structs.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises } from "../../kit/case.ts";
import { i32, i64, of, str } from "../../kit/data.ts";

const x = af.col("x");
const texts = { x: str("😀a.b😀", "😀", "a1.22", "", null) };
const listed = { x: str("a,b,", ",", "", null, "a1\nb22") };
const lists = { x: of(af.List(af.Int32))([1, 2, 2, null], [4], [], null) };
const items = of(af.List(af.Int32));
const event = af.Struct({ id: af.Int64, tags: af.List(af.String) });
const points = { x: of(af.Struct({ p: af.Int32, q: af.String }))({ p: 1, q: "a" }, null) };

export const partCases: Case[] = [
  exprCase(
    "str.stripPrefix: with nulls and empty text",
    texts,
    x.str.stripPrefix("😀"),
    str("a.b😀", "", "a1.22", "", null),
  ),
  exprCase("str.stripPrefix: of no rows", { x: str() }, x.str.stripPrefix("😀"), str()),
  exprCase("str.stripPrefix: of numbers", { x: i32(1) }, x.str.stripPrefix("😀"), af.InvalidOperationError),
  exprCase(
    "str.stripSuffix: with nulls and empty text",
    texts,
    x.str.stripSuffix("😀"),
    str("😀a.b", "", "a1.22", "", null),
  ),
  exprCase("str.stripSuffix: of no rows", { x: str() }, x.str.stripSuffix("😀"), str()),
  exprCase("str.stripSuffix: of numbers", { x: i32(1) }, x.str.stripSuffix("😀"), af.InvalidOperationError),
  exprCase(
    "str.countMatches: with nulls and empty text",
    texts,
    x.str.countMatches(/\d/),
    i64(0, 0, 3, 0, null),
  ),
  exprCase("str.countMatches: of no rows", { x: str() }, x.str.countMatches(/\d/), i64()),
  exprCase("str.countMatches: of numbers", { x: i32(1) }, x.str.countMatches(/\d/), af.InvalidOperationError),
  exprCase(
    "str.extractAll: with nulls and empty text",
    texts,
    x.str.extractAll(/[a-z]|\d+/),
    of(af.List(af.String))(["a", "b"], [], ["a", "1", "22"], [], null),
  ),
  exprCase(
    "str.extractAll: of no rows",
    { x: str() },
    x.str.extractAll(/[a-z]|\d+/),
    of(af.List(af.String))(),
  ),
  exprCase(
    "str.extractAll: of numbers",
    { x: i32(1) },
    x.str.extractAll(/[a-z]|\d+/),
    af.InvalidOperationError,
  ),
  exprCase(
    "list.slice: with null and empty lists",
    lists,
    x.list.slice(1, 2),
    of(af.List(af.Int32))([2, 2], [], [], null),
  ),
  exprCase("list.slice: of no rows", { x: items() }, x.list.slice(1, 2), of(af.List(af.Int32))()),
  exprCase("list.slice: of numbers", { x: i32(1) }, x.list.slice(1, 2), af.InvalidOperationError),
  exprCase(
    "list.head: with null and empty lists",
    lists,
    x.list.head(2),
    of(af.List(af.Int32))([1, 2], [4], [], null),
  ),
  exprCase("list.head: of no rows", { x: items() }, x.list.head(2), of(af.List(af.Int32))()),
  exprCase("list.head: of numbers", { x: i32(1) }, x.list.head(2), af.InvalidOperationError),
  exprCase(
    "list.tail: with null and empty lists",
    lists,
    x.list.tail(2),
    of(af.List(af.Int32))([2, null], [4], [], null),
  ),
  exprCase("list.tail: of no rows", { x: items() }, x.list.tail(2), of(af.List(af.Int32))()),
  exprCase("list.tail: of numbers", { x: i32(1) }, x.list.tail(2), af.InvalidOperationError),
  exprCase(
    "str.stripSuffix: an empty one",
    texts,
    x.str.stripSuffix(""),
    str("😀a.b😀", "😀", "a1.22", "", null),
  ),
  exprCase(
    "str.countMatches: of plain text",
    texts,
    x.str.countMatches(".", { literal: true }),
    i64(1, 0, 1, 0, null),
  ),
  exprCase("str.head: all but the last characters", texts, x.str.head(-2), str("😀a.", "", "a1.", "", null)),
  exprCase(
    "str.split: inclusive",
    listed,
    x.str.split(",", { inclusive: true }),
    of(af.List(af.String))(["a,", "b,"], [","], [], null, ["a1\nb22"]),
  ),
  exprCase(
    "str.split: by a pattern with a group",
    listed,
    x.str.split("(\\d)+", { literal: false }),
    of(af.List(af.String))(["a,b,"], [","], [""], null, ["a", "\nb", ""]),
  ),
  exprCase(
    "str.split: by a pattern, inclusive",
    listed,
    x.str.split(/\d+|,/, { literal: false, inclusive: true }),
    of(af.List(af.String))(["a,", "b,"], [","], [""], null, ["a1", "\nb22"]),
  ),
  exprCase("str.split: by a pattern, of numbers", { x: i32(1) }, x.str.split(/,/), af.InvalidOperationError),
  exprCase(
    "str.jsonDecode: missing and unnamed members",
    { x: str('{"id":1,"tags":["a",null],"z":2}', "{}", "null", null) },
    x.str.jsonDecode(event),
    of(af.Struct({ id: af.Int64, tags: af.List(af.String) }))(
      { id: 1, tags: ["a", null] },
      { id: null, tags: null },
      null,
      null,
    ),
  ),
  exprCase(
    "str.jsonDecode: of no rows",
    { x: str() },
    x.str.jsonDecode(event),
    of(af.Struct({ id: af.Int64, tags: af.List(af.String) }))(),
  ),
  frameCase(
    "str.jsonDecode: only the rows that are left",
    { x: str("[1]", "oops") },
    (df) => df.filter(x.ne("oops")).select(x.str.jsonDecode(af.List(af.Int32))),
    { x: of(af.List(af.Int32))([1]) },
  ),
  exprCase(
    "str.jsonDecode: text that is not JSON",
    { x: str("{") },
    x.str.jsonDecode(event),
    af.ComputeError,
  ),
  exprCase(
    "str.jsonDecode: a value of another type",
    { x: str('{"id":"x"}') },
    x.str.jsonDecode(event),
    af.ComputeError,
  ),
  exprCase(
    "str.jsonDecode: an integer beyond 2^53",
    { x: str('{"id":9007199254740993}') },
    x.str.jsonDecode(event),
    raises(af.ComputeError, /2\^53/),
  ),
  exprCase("str.jsonDecode: of numbers", { x: i32(1) }, x.str.jsonDecode(event), af.InvalidOperationError),
  exprCase("list.get: from the end", { x: items([1, 2], [3], null) }, x.list.get(-1), i32(2, 3, null)),
  exprCase(
    "list.get: from the end, with nullOnOob",
    lists,
    x.list.get(-2, { nullOnOob: true }),
    i32(2, null, null, null),
  ),
  exprCase("list.get: with nullOnOob", lists, x.list.get(1, { nullOnOob: true }), i32(2, null, null, null)),
  exprCase(
    "list.get: from beyond the start",
    lists,
    x.list.get(-2),
    raises(af.ComputeError, /has no index -2/),
  ),
  exprCase(
    "list.slice: from before the start",
    lists,
    x.list.slice(-3, 2),
    of(af.List(af.Int32))([2, 2], [], [], null),
  ),
  exprCase(
    "list.slice: all the rest",
    lists,
    x.list.slice(1),
    of(af.List(af.Int32))([2, 2, null], [], [], null),
  ),
  exprCase("list.tail: of no items", lists, x.list.tail(0), of(af.List(af.Int32))([], [], [], null)),
  frameCase("struct.field: several names", points, (df) => df.select(x.struct.field("q", "p")), {
    q: str("a", null),
    p: i32(1, null),
  }),
  frameCase(
    "struct.field: several names, one of them missing",
    points,
    (df) => df.select(x.struct.field("q", "z")),
    af.ColumnNotFoundError,
  ),
  frameCase("struct.unnest: every field", points, (df) => df.select(x.struct.unnest()), {
    p: i32(1, null),
    q: str("a", null),
  }),
  frameCase(
    "struct.unnest: of numbers",
    { x: i32(1) },
    (df) => df.select(x.struct.unnest()),
    af.InvalidOperationError,
  ),
];
