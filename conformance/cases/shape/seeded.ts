// Results that no release may change. The hashes come from the reference xxHash library, and the draws from a
// separate program written to docs/hashing.md.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises } from "../../kit/case.ts";
import {
  bool,
  cat,
  date,
  f64,
  i8,
  i32,
  i64,
  i128,
  nulls,
  of,
  str,
  time,
  u8,
  u16,
  u32,
  u64,
} from "../../kit/data.ts";
import { aggCase, grouped, inf, ints, keys, nan, objects, selectCase, x } from "./helpers.ts";

const EMPTY = 0xef46db3751d8e999n;
const NULL = 0x95634172a60b7544n;
const A = 0xd24ec4f1a98c6e5bn;
const [ZERO, ONE, MINUS_ONE] = [0x34c96acdcadb1bbbn, 0x9f29cb17a2a49995n, 0x85d136adb773c6c9n];
const LARGEST_SEED = 2n ** 64n - 1n;

const hashOf = (name: string) => af.col(name).hash();
const ten = { x: i32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9) };
const three = { x: i32(0, 1, 2) };
const rows = { g: keys, x: i32(0, 1, 2, 3, 4) };
const coins = {
  g: i32(...Array.from({ length: 128 }, (_, row) => row >> 1)),
  x: i32(...Array.from({ length: 128 }, (_, row) => row & 1)),
};

export const seededCases: Case[] = [
  exprCase(
    "hash: text of every length",
    { x: str("", "a", "abc", "abcdefg", "é😀 twelve", "x".repeat(32), `${"0123456789".repeat(11)}z`, null) },
    x.hash(),
    u64(
      EMPTY,
      A,
      0x44bc2cf5ad770999n,
      0x1860940e2902822dn,
      0x3600da10fd5c0b1an,
      0xe2df261fc2ec30ebn,
      0xb5e5df524b0fb702n,
      NULL,
    ),
  ),
  exprCase(
    "hash: the largest seed",
    { x: cat("a", "x".repeat(45), null) },
    x.hash({ seed: LARGEST_SEED }),
    u64(0x60c43759873ece62n, 0x5a604f5efa030594n, 0x0b82e7b65e54900an),
  ),
  selectCase(
    "hash: a seed, and narrower dtypes",
    { x: of(af.Enum(["z", "a"]))("a") },
    {
      seeded: [x.hash({ seed: 42 }), u64(0x88e4fe59adf7b0ccn)],
      u8: [x.hash({ dtype: af.UInt8 }), u8(0x5b)],
      u16: [x.hash({ dtype: af.UInt16 }), u16(0x6e5b)],
      u32: [x.hash({ dtype: af.UInt32 }), u32(0xa98c6e5b)],
    },
  ),
  selectCase(
    "hash: a whole number is the same in every dtype",
    {
      a: i8(0, -1, null),
      b: i128(0, -1, null),
      c: f64(-0, -1, null),
      d: bool(false, true, null),
      e: nulls(null, null, null),
    },
    {
      a: [hashOf("a"), u64(ZERO, MINUS_ONE, NULL)],
      b: [hashOf("b"), u64(ZERO, MINUS_ONE, NULL)],
      c: [hashOf("c"), u64(ZERO, MINUS_ONE, NULL)],
      d: [hashOf("d"), u64(ZERO, ONE, NULL)],
      e: [hashOf("e"), u64(NULL, NULL, NULL)],
    },
  ),
  selectCase(
    "hash: wide integers and floats",
    {
      a: i64(2n ** 63n - 1n, -(2n ** 63n), 1, -(2 ** 40)),
      b: i128(2n ** 64n - 1n, 2n ** 64n, -(2n ** 100n), 1),
      c: f64(1.5, nan, inf, 1e300),
      d: f64(2 ** 53 - 1, -(2 ** 40), 1, 0),
    },
    {
      a: [hashOf("a"), u64(0xff70cc60366e770cn, 0x3f425eacf01544e0n, ONE, 0xe291e3c6785f7e18n)],
      b: [hashOf("b"), u64(MINUS_ONE, 0x5522e3e91134a8fbn, 0x0584d97b0ba175a8n, ONE)],
      c: [
        hashOf("c"),
        u64(0x49f7b96b6b5ccaf9n, 0xe9adb09fee122aacn, 0xfa3d9d79a96b3705n, 0x98e27b3d9c71f5e4n),
      ],
      d: [hashOf("d"), u64(0x9999941a8902253an, 0xe291e3c6785f7e18n, ONE, ZERO)],
    },
  ),
  selectCase(
    "hash: times and Decimal by their stored integer",
    {
      a: date("2024-02-29"),
      b: of(af.Decimal(9, 2))("19.90"),
      c: of(af.Datetime("ms"))(new Date(1500)),
      d: of(af.Duration("us"))(1.5),
      e: time("00:00:01"),
    },
    {
      a: [hashOf("a"), u64(0x69525bb4796f4e3an)],
      b: [hashOf("b"), u64(0x816267432a51e72en)],
      c: [hashOf("c"), u64(0x1b7577462bb5374bn)],
      d: [hashOf("d"), u64(0x1b7577462bb5374bn)],
      e: [hashOf("e"), u64(0xc14482b698bb20b4n)],
    },
  ),
  selectCase(
    "hash: lists, structs and bytes",
    {
      a: ints([1, null], [], null),
      b: of(af.Struct({ n: af.Int32, s: af.String }))({ n: 1, s: "a" }, null, null),
      c: of(af.Binary)(Uint8Array.of(0, 1), new Uint8Array(), null),
    },
    {
      a: [hashOf("a"), u64(0xb0127bb163d71a93n, EMPTY, NULL)],
      b: [hashOf("b"), u64(0x709062132786b2ben, NULL, NULL)],
      c: [hashOf("c"), u64(0x4865a00ba85b7cd6n, EMPTY, NULL)],
    },
  ),
  aggCase("hash: in agg", grouped, { key: [af.col("g").last().hash().eq(A), bool(true, false)] }),
  exprCase("hash: no rows", { x: str() }, x.hash(), u64()),
  exprCase("hash: Object is refused", objects, x.hash(), af.InvalidOperationError),
  exprCase("hash: a signed dtype", three, () => x.hash({ dtype: af.Int32 }), af.InvalidOperationError),
  exprCase("hash: a negative seed", three, () => x.hash({ seed: -1 }), af.InvalidOperationError),

  selectCase("shuffle: seeds", ten, {
    zero: [x.shuffle({ seed: 0 }), i32(5, 2, 4, 3, 1, 9, 6, 7, 0, 8)],
    number: [x.shuffle({ seed: 42 }), i32(4, 9, 1, 6, 2, 7, 0, 3, 8, 5)],
    largest: [x.shuffle({ seed: LARGEST_SEED }), i32(6, 4, 2, 1, 7, 0, 5, 3, 8, 9)],
    none: [x.shuffle().sort(), ten.x],
  }),
  exprCase(
    "shuffle: every group starts from the seed",
    rows,
    x.shuffle({ seed: 42 }).over("g"),
    i32(2, 1, 0, 3, 4),
  ),
  // This fails by chance once in 2^63 runs.
  frameCase(
    "shuffle: without a seed groups differ",
    coins,
    (df) => df.groupBy("g").agg(x.shuffle().first()).select(x.nUnique()),
    { x: i64(2) },
  ),
  selectCase("sample: an expression by n and by fraction", ten, {
    n: [x.sample({ n: 4, seed: 42 }), i32(1, 4, 6, 9)],
    fraction: [x.sample({ fraction: 0.45, seed: 42n }), i32(1, 4, 6, 9)],
    shuffled: [x.sample({ n: 4, seed: 42, shuffle: true }), i32(4, 9, 1, 6)],
  }),
  exprCase("sample: an expression draws one by default", ten, x.sample({ seed: 42 }), i32(4)),
  selectCase("sample: an expression with replacement", three, {
    drawn: [x.sample({ n: 7, withReplacement: true, shuffle: true, seed: 42 }), i32(1, 2, 2, 2, 2, 1, 2)],
    ordered: [x.sample({ fraction: 2.5, withReplacement: true, seed: 42 }), i32(1, 1, 2, 2, 2, 2, 2)],
  }),
  aggCase("sample: an expression in agg", rows, {
    seeded: [x.sample({ seed: 42 }), ints([2], [1])],
    all: [x.sample({ fraction: 1 }), ints([0, 2, 4], [1, 3])],
  }),
  selectCase(
    "sample: an expression without rows",
    { x: str() },
    {
      sample: [x.sample({ fraction: 0.5 }), str()],
      shuffle: [x.shuffle(), str()],
    },
  ),
  exprCase(
    "sample: an expression with too few values",
    three,
    x.sample({ n: 4 }),
    raises(af.ShapeError, /withReplacement/),
  ),
  exprCase(
    "sample: an expression with nothing to replace",
    { x: i32() },
    x.sample({ withReplacement: true }),
    af.ShapeError,
  ),
  exprCase(
    "sample: an expression with n and fraction",
    three,
    x.sample({ n: 1, fraction: 1 }),
    af.InvalidOperationError,
  ),
  exprCase(
    "sample: an expression with too many rows",
    three,
    x.sample({ n: 2 ** 31, withReplacement: true }),
    af.LimitError,
  ),
  exprCase(
    "shuffle: a seed with a fraction",
    three,
    () => x.shuffle({ seed: 0.5 }),
    af.InvalidOperationError,
  ),
];
