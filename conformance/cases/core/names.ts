// Any string is a column name, and neither names nor values ever become code.
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase } from "../../kit/case.ts";
import { bool, i32, i64, str } from "../../kit/data.ts";

const { col, lit } = af;

const awkward = [
  "",
  "0",
  "__proto__",
  "constructor",
  "height",
  "schema",
  "_df",
  "^a.*$",
  "*",
  "a.b",
  'it\'s "x"',
  "`\\",
  "a\nb",
  `\${x} -- /*`,
  "😀 ?",
];

function casesFor(name: string): Case[] {
  const data = [
    ["a", i32(5, 6, 7)],
    [name, i32(2, 1, 2)],
  ] as const;
  const named = (what: string) => `${what}: a column named ${JSON.stringify(name)}`;
  return [
    frameCase(
      named("filter, withColumns, sort"),
      data,
      (df) => df.filter(col("a").lt(7)).withColumns(col(name).add(1)).sort(name),
      [
        ["a", i32(6, 5)],
        [name, i32(2, 3)],
      ],
    ),
    frameCase(
      named("groupBy, join, unique"),
      data,
      (df) => df.unique({ subset: name }).join(df.groupBy(name).agg({ total: col("a").sum() }), { on: name }),
      [
        ["a", i32(5, 6)],
        [name, i32(2, 1)],
        ["total", i64(12, 6)],
      ],
    ),
    frameCase(
      named("rename, drop, over"),
      data,
      (df) => df.withColumns(col("a").max().over(name)).drop(name).rename({ a: name }),
      [[name, i32(7, 6, 7)]],
    ),
  ];
}

export const nameCases: Case[] = [
  ...awkward.flatMap(casesFor),
  frameCase(
    "select: names that differ only in case",
    { a: i32(1, 2), A: i32(4, 3) },
    (df) => df.sort("A").select("A", col("a").add(1)),
    {
      A: i32(3, 4),
      a: i32(3, 2),
    },
  ),
  frameCase(
    "select: names like numbers keep their order",
    [
      ["2", i32(2)],
      ["1", i32(1)],
      ["b", i32(0)],
    ],
    (df) => df.select("b", af.nth(0, 1)),
    [
      ["b", i32(0)],
      ["2", i32(2)],
      ["1", i32(1)],
    ],
  ),
  frameCase(
    "eq: awkward text stays text",
    { x: str(...awkward) },
    (df) =>
      df.select(af.anyHorizontal(awkward.map((text) => col("x").eq(text))).all(), {
        echo: lit(awkward.join()),
      }),
    { x: bool(true), echo: str(awkward.join()) },
  ),
  frameCase(
    "groupBy: awkward text as keys",
    { x: str(...awkward, ...awkward) },
    (df) => df.groupBy("x").agg(af.len()),
    {
      x: str(...awkward),
      len: i64(...awkward.map(() => 2)),
    },
  ),
];
