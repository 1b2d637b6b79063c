// What the rest of JavaScript expects of an object, and the hints in errors.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, value } from "../../kit/case.ts";
import { i32, nulls, of, str } from "../../kit/data.ts";

const data = { id: i32(1, null), name: str("x", "y") };
const rows = [
  { id: 1, name: "x" },
  { id: null, name: "y" },
];
const throughJson = (wrapper: object) => JSON.parse(JSON.stringify(wrapper));
const unknownName = (name: string, given: string, message: RegExp) =>
  frameCase(`select: ${name}`, data, (df) => df.select(given), raises(af.ColumnNotFoundError, message));

export const javascriptCases: Case[] = [
  eagerCase("iterator: of a frame gives named rows", data, (df) => Array.from(df), value(rows)),
  eagerCase("toJSON: of a frame", data, throughJson, value(rows)),
  eagerCase("toJSON: of a Series", data, (df) => throughJson(df.getColumn("id")), value([1, null])),
  eagerCase(
    "toJSON: of a schema",
    data,
    (df) => throughJson(df.schema),
    value({ id: "Int32", name: "String" }),
  ),
  exprCase(
    "toJSON: of an expression",
    data,
    () => af.deserializeExpr(JSON.stringify(af.col("id").add(1))),
    i32(2, null),
  ),
  eagerCase(
    "height, width, dtypes",
    data,
    (df) => [df.head(1).height, df.width, df.dtypes.join()],
    value([1, 2, "Int32,String"]),
  ),
  unknownName("a slip gets a suggestion", "nmae", /did you mean "name"/),
  unknownName("an unrelated name gets none", "total", /no column "total"$/),
  frameCase(
    "groupBy: an unrelated option gets no suggestion",
    data,
    (df) => df.groupBy({ m: af.col("id") } as never),
    raises(af.InvalidOperationError, /unknown option "m"$/),
  ),
  exprCase(
    "sub: an instant from nothing but nulls",
    { x: nulls(null) },
    af.col("x").sub(new Date(0)),
    of(af.Duration("ms"))(null),
  ),
];
