// Results that no release may change. They come from Python's hashlib, by the rule in docs/hashing.md.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, outputsCase, raises } from "../../kit/case.ts";
import { bool, cat, f64, i32, i64, nulls, of, str, u64 } from "../../kit/data.ts";

const x = af.col("x");
const integers = [0, 7, -1, 2 ** 53 - 1, null];
const ofIntegers = i32(901, 587, 783, 255, null);

export const bucketCases: Case[] = [
  exprCase(
    "bucket: text that ends on either side of a block of the digest",
    { x: str("", "a", "é😀", "x".repeat(53), "x".repeat(54), "x".repeat(62), "y".repeat(200), null) },
    x.bucket(2 ** 31 - 1),
    i32(2128870406, 1818746808, 111521920, 147918334, 955966390, 338451106, 315748350, null),
  ),
  outputsCase(
    "bucket: an integer has one bucket as Int64, as Float64 and as text",
    { x: i64(...integers), y: f64(...integers), z: cat("0", "7", "-1", "9007199254740991", null) },
    [x.bucket(1000), ofIntegers],
    [af.col("y").bucket(1000), ofIntegers],
    [af.col("z").bucket(1000), ofIntegers],
  ),
  outputsCase(
    "bucket: the seed, the largest UInt64, an Enum by its text, and one bucket",
    { x: u64(2n ** 64n - 1n), y: of(af.Enum(["b", "a"]))("a") },
    [x.bucket(1000, { seed: 2n ** 64n - 1n }), i32(354)],
    [af.col("y").bucket(1000, { seed: 5 }), i32(546)],
    [x.bucket(1), i32(0)],
  ),
  exprCase("bucket: a column of nulls", { x: nulls(null, null) }, x.bucket(3), i32(null, null)),
  exprCase("bucket: a fraction", { x: f64(1.5) }, x.bucket(3), raises(af.InvalidOperationError, /1\.5/)),
  exprCase(
    "bucket: Boolean",
    { x: bool(true) },
    x.bucket(3),
    raises(af.InvalidOperationError, /integers or text/),
  ),
  exprCase(
    "bucket: no buckets",
    { x: i32(1) },
    () => x.bucket(0),
    raises(af.InvalidOperationError, /from 1/),
  ),
];
