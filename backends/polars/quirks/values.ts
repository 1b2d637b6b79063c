// Bugs in text, lists, casts, logic and dates.
import { dt } from "../../../src/backend/index.ts";
import { call, col, float, ITEM, int, NULL, scalar, text } from "../expr.ts";
import { collect, writeIpc } from "../internals.ts";
import { ALWAYS, type Quirk } from "./quirk.ts";

const x = col("x");
const y = col("y");

export const valueQuirks: readonly Quirk[] = [
  {
    name: "final-sigma",
    problem: "`to_lowercase` misjudges whether a sigma ends a word if ASCII letters stand beside it.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select({ x: ["aΣ", "ΑΣa", "aaaaaaaaaaaaaaaaΣ"] }, x.call({ StringExpr: "Lowercase" })),
    right: ["aς", "ασa", "aaaaaaaaaaaaaaaaς"],
  },
  {
    name: "titlecase",
    problem: "`to_titlecase` uses the upper case of a letter that has a title case of its own.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: ["ǆa"] }, x.call({ StringExpr: "Titlecase" })),
    right: ["ǅa"],
  },
  {
    name: "zfill-bytes",
    problem: "`zfill` counts bytes, where `pad_start` counts characters.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: ["é"] }, x.call({ StringExpr: "ZFill" }, scalar("UInt64", 3))),
    right: ["00é"],
  },
  {
    name: "plain-pattern",
    problem: "`replace` takes a pattern without punctuation for plain text, and then its replacement too.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: ["a"] },
        x.call({ StringExpr: { Replace: { n: 1, literal: false } } }, text("a"), text("$0$0")),
      ),
    right: ["aa"],
  },
  {
    name: "lenient-binary-cast",
    problem: "A cast of Binary to String fails on invalid UTF-8 even if it is not strict.",
    seen: ALWAYS,
    show: (bare) => bare.select({}, scalar("Binary", Uint8Array.of(255)).cast(dt.String, "NonStrict")),
    right: [null],
    fails: /utf/i,
  },
  {
    name: "array-item-cast",
    problem: "A cast of an Array to a List of another dtype casts the integers that hold the items.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [[1]] },
        x
          .cast(dt.List(dt.Int32))
          .cast(dt.Array(dt.Date, 1))
          .cast(dt.List(dt.String))
          .call({ ListExpr: { Get: true } }, int(0)),
      ),
    right: ["1970-01-02"],
  },
  {
    name: "is-in-chunks",
    problem:
      "`is_in` and `list.contains` search the items of other rows in a list column of several sliced chunks.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        {
          x: [
            [1, 2],
            [3, 4],
            [5, 6],
          ],
          y: [3, 5, 0],
        },
        y.test({ IsIn: { nulls_equal: false } }, x.call("Shift", int(-1))),
      ),
    right: [true, true, null],
  },
  {
    name: "contains-null",
    problem: "Looking for null in a slice of lists, `list.contains` reads the validity of other rows.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        {
          x: [
            [null, 2],
            [0, 1],
          ],
        },
        x
          .call("Shift", int(-1))
          .call({ ListExpr: { Contains: { nulls_equal: true } } }, NULL.cast(dt.Float64)),
      )[0],
    right: false,
  },
  {
    name: "eval-empty-list",
    problem:
      "If a column has as many items as lists, `list.eval` takes each list for one item, even where some are empty.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.select(
        { x: [[3, 2], [5, 1], [], []] },
        x.eachList(ITEM.agg("Max")).call({ ListExpr: { Get: true } }, int(0)),
      ),
    right: [3, 5, null, null],
  },
  {
    name: "logic-with-scalar",
    problem: "`and`, `or` and `xor` of a scalar and a column that repeats one value give one row.",
    seen: ALWAYS,
    show: (bare) => {
      const rows = bare
        .lazy({ x: [true, false] })
        .withColumns(bare.load(x.test({ Any: { ignore_nulls: true } }).alias("y")));
      return bare.select(collect(rows).lazy(), y.op("And", x.test({ All: { ignore_nulls: true } })));
    },
    right: [false, false],
  },
  {
    name: "compare-scalar-column",
    problem: "A scalar compared with a column that repeats one value gives one row.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        bare.lazy({ x: [1, 2] }).withColumns(bare.load(float(1).alias("y"))),
        x.agg("Min").op("Eq", y),
      ),
    right: [true, true],
  },
  {
    name: "calendar-range",
    problem:
      "Date parts are null or wrong beyond about the year 262,000, though a Date reaches much further.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select({ x: [146_097_000] }, x.cast(dt.Int32).cast(dt.Date).call({ TemporalExpr: "Year" })),
    right: [401_970],
  },
  {
    name: "zone-rules-end",
    problem: "Daylight saving time stops after 2099.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [Date.UTC(2100, 6, 1, 12)] },
        x.cast(dt.Int64).cast(dt.Datetime("ms", "Europe/Paris")).call({ TemporalExpr: "Hour" }),
      ),
    right: [14],
  },
  {
    name: "empty-match",
    problem: "`replace_all` skips an empty match right after another match.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: ["ab"] },
        x.call({ StringExpr: { Replace: { n: -1, literal: false } } }, text("a*"), text("-")),
      ),
    right: ["--b-"],
  },
  {
    name: "unsigned-minus-zero",
    problem: 'A cast of "-0" to an unsigned integer fails, though that to a signed one gives 0.',
    seen: ALWAYS,
    show: (bare) => bare.select({ x: ["-0"] }, x.cast(dt.UInt8, "NonStrict")),
    right: [0],
  },
  {
    name: "nested-categories",
    problem:
      "Categories two levels deep in lists or arrays can be left in a state in which writing them panics.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) => {
      const one = scalar("UInt32", 1);
      const structs = call("AsStruct", [x.cast(dt.Categorical)]).call("RepeatBy", one);
      const arrays = structs.cast(dt.Array(dt.Struct({ x: dt.Categorical }), 1)).agg("First");
      return writeIpc(collect(bare.lazy({ x: ["a", "b"] }).withColumns(bare.load(arrays)))).length > 0;
    },
    right: true,
    fails: /unwrap/,
  },
];
