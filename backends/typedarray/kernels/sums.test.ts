import * as af from "anyframe";
import { expect, test } from "vitest";

test.each([3, 2 ** 31 - 1, -(2 ** 31) + 1])(
  "the sum of millions of %i is exact, also beyond 2^53",
  (value) => {
    const rows = 2 ** 22 + 101;
    const frame = af.fromDict({ x: new Int32Array(rows).fill(value) });
    expect(frame.select(af.sum("x")).toDict({ bigint: true })).toEqual({ x: [BigInt(rows) * BigInt(value)] });
  },
);
