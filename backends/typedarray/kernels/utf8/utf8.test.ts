// Text that is held as bytes must give what the same text gives as strings. `anyframe/core` has only the kernels for
// strings, and the orders and matches that both share are checked against plain JavaScript.
import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { describe, expect, test } from "vitest";
import * as core from "../../../../src/entries/core.ts";
import { readCsv, readParquet, writeParquet } from "../../../../src/entries/io.ts";

const CHARACTERS = [..."aabbAZz@[`{ ,\t\0\x7f", ..."éßİΣ\u00a0\u2003€\ufeff\uffff😀"];

function randomTexts(seed, count, { distinct, characters, longest, nulls }) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const text = () =>
    Array.from({ length: below(longest + 1) }, () => characters[below(characters.length)]).join("");
  const pool = Array.from({ length: distinct }, text);
  return Array.from({ length: count }, () => (nulls && below(9) === 0 ? null : pool[below(distinct)]));
}

const SHAPES = {
  "a few rows": [40, { distinct: 30, characters: CHARACTERS, longest: 6, nulls: true }],
  "short texts that repeat": [1500, { distinct: 60, characters: CHARACTERS, longest: 4, nulls: true }],
  "texts that hardly repeat": [1500, { distinct: 5000, characters: CHARACTERS, longest: 40, nulls: true }],
  "ASCII without nulls": [1500, { distinct: 5000, characters: CHARACTERS.slice(0, 15), longest: 150 }],
  "texts that begin alike": [1500, { distinct: 5000, characters: [..."aaaaaaaaaaaaa\0b"], longest: 30 }],
};

/** A frame of the engine whose text came through Arrow, in chunks. */
function asBytes(data) {
  const types = Object.fromEntries(Object.keys(data).map((name) => [name, flechette.utf8()]));
  return af
    .fromNative(flechette.tableFromArrays(data, { types, maxBatchRows: 1000 }))
    .toBackend("typedarray");
}

const isBytes = (frame, name) => frame.getColumn(name).toNative().column.utf8 !== undefined;
const inOrder = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const SOUGHT = ["", "a", "ab", "aaa", "aaaaab", "é", "😀", ", ", "\0", "\ud83d", "\ude00"];
const PATTERNS = ["ab", "^a", "b$", "^a$", "é|^b|😀$", "\\[|\\{", "a\\|b", "a|", "a.", "(a|b)a", /az/i, /\t/];

function expressions({ col, concatStr, lit, when }) {
  const [x, y] = [col("x"), col("y")];
  return [
    x.str.lenChars(),
    x.str.toLowercase(),
    x.str.toUppercase(),
    x.str.stripChars(),
    x.str.stripChars("a€😀\ud83d"),
    x.str.stripCharsStart("ab"),
    x.str.stripCharsEnd("aé"),
    ...[0, 1, 5, -1, -3, -50].flatMap((offset) =>
      [undefined, 0, 2, 48].map((size) => x.str.slice(offset, size)),
    ),
    ...SOUGHT.flatMap((text) => [
      x.str.startsWith(text),
      x.str.endsWith(text),
      x.str.contains(text, { literal: true }),
      x.str.slice(1, 7).str.contains(text, { literal: true }),
      x.str.split(text),
      x.str.replace(text, "$&é", { literal: true }),
      x.str.replace("a", text, { literal: true, n: 2 }),
      x.str.replaceAll(text, "", { literal: true }),
      x.eq(lit(text)),
      x.lt(lit(text)),
      lit(text).le(x),
      concatStr([x, lit("-"), y], { separator: text }),
      when(x.lt(y)).then(x).otherwise(lit(text)),
    ]),
    ...PATTERNS.flatMap((pattern) => [
      x.str.contains(pattern),
      x.str.replaceAll(pattern, "-"),
      x.str.replace(pattern, "$&$&"),
    ]),
    concatStr([x, y], { separator: "é", ignoreNulls: true }),
    x.add(y),
    x.eq(y),
    x.str.head(1).ne(y.str.head(1)),
    x.ge(y),
    x.str.startsWith(y),
    x.min().over(y.str.head(1)),
    x.max().over(y.str.head(1)),
  ].map((expr, index) => expr.alias(`${index}`));
}

describe.each(Object.entries(SHAPES))("%s", (_, [count, shape]) => {
  const x = randomTexts(1, count, shape);
  const y = randomTexts(1, 2 * count, shape).slice(count);
  const present = x.filter((text) => text !== null);
  const frames = { bytes: asBytes({ x, y }), strings: af.fromDict({ x, y }) };

  test("expressions give the same on bytes and strings, also on a part of the rows", () => {
    expect([isBytes(frames.bytes, "x"), isBytes(frames.strings, "x")]).toEqual([true, false]);
    for (const rows of [(frame) => frame, (frame) => frame.slice(7, 20)]) {
      const expected = rows(core.fromDict({ x, y })).select(expressions(core)).toDict();
      for (const frame of Object.values(frames)) {
        const actual = rows(frame).select(expressions(af)).toDict();
        for (const name in expected)
          expect(JSON.stringify(actual[name]), name).toBe(JSON.stringify(expected[name]));
      }
    }
  });

  test("hashes and joined lists are the same", () => {
    const query = (frame) =>
      frame
        .select({ hash: af.col("x").hash(), joined: af.col("x").str.split("a").list.join("€") })
        .toDict({ bigint: true });
    expect(query(frames.bytes)).toEqual({
      hash: query(frames.strings).hash,
      joined: x.map((text) => text?.replaceAll("a", "€") ?? null),
    });
  });

  describe.each(Object.entries(frames))("as %s", (_, frame) => {
    test("sort is by code point", () => {
      expect(frame.dropNulls("x").sort("x").getColumn("x").toList()).toEqual(present.toSorted(inOrder));
    });

    test("unique keeps each text once", () => {
      expect(frame.unique({ subset: "x" }).getColumn("x").toList()).toEqual([...new Set(x)]);
    });

    test.each(Object.entries(frames))("a join to %s finds the equal texts", (_, other) => {
      for (const height of [9, count]) {
        const right = other.head(height).select("y").withRowIndex("row");
        const expected = x.flatMap((text) =>
          y.slice(0, height).flatMap((key, row) => (key !== null && key === text ? [row] : [])),
        );
        expect(
          frame.select("x").join(right, { leftOn: "x", rightOn: "y" }).getColumn("row").toList(),
        ).toEqual(expected);
      }
    });

    test("goes back to Arrow", () => {
      expect([...frame.reverse().toBackend("flechette").toNative().getChild("x")]).toEqual(x.toReversed());
    });
  });
});

test("a column of bytes is a plain column when it is spread or cloned", () => {
  const { column } = asBytes({ x: ["a", "é", "a"] })
    .getColumn("x")
    .toNative();
  expect(Array.from(column.codes, (code) => structuredClone(column).dictionary[code])).toEqual([
    "a",
    "é",
    "a",
  ]);
  const changed = { ...column, dictionary: column.dictionary.map((text) => `${text}!`) };
  const series = af.fromNative({ anyframe: "series", name: "x", column: changed });
  expect(series.str.lenChars().toList()).toEqual([2, 2, 2]);
});

test("lone surrogates stay apart from each other, and from the character that replaces them", () => {
  const odd = ["\ud83d", "\ude00", "\ufffd", "😀"];
  const x = Array.from({ length: 1200 }, (_, row) => `${row >> 2}${odd[row % 4]}`);
  const frame = af.concat([af.fromDict({ x }), asBytes({ x: ["0\ufffd", "0😀", "new"] })]);
  expect(frame.unique().getColumn("x").toList()).toEqual([...x, "new"]);
  expect(
    af
      .fromDict({ x })
      .join(asBytes({ x: ["7\ufffd"] }), { on: "x" })
      .toDict(),
  ).toEqual({ x: ["7\ufffd"] });
});

test("long texts with a shared prefix are told apart", () => {
  const x = Array.from({ length: 300 }, (_, row) => `${"x".repeat(17_000)}${1000 + (row % 100)}`);
  for (const frame of [af.fromDict({ x }), asBytes({ x })]) {
    expect(frame.groupBy("x").agg(af.len()).toDict()).toEqual({
      x: x.slice(0, 100),
      len: new Array(100).fill(3),
    });
  }
});

test("times are written as Date writes them, also beside a year that is wider than the others", () => {
  const times = Array.from({ length: 700 }, (_, row) =>
    row % 9 ? new Date(row * 98_765_432_109 - 3e13) : null,
  );
  const expected = times.map((time) => time && `é${time.toISOString().slice(0, 19)}`);
  const written = (t) => af.fromDict({ t }).getColumn("t").dt.toString("é%FT%T").toList();
  expect(written(times)).toEqual(expected);
  expect(written([...times, new Date("+010000-01-01")])).toEqual([...expected, "é+10000-01-01T00:00:00"]);
});

test("many different texts are read from CSV and Parquet as bytes", async () => {
  const x = Array.from({ length: 80_000 }, (_, row) => (row % 10 ? `é${row}` : null));
  const csv = await readCsv(Buffer.from(`x,y\n${x.map((text) => `${text ?? ""},1\n`).join("")}`));
  for (const frame of [csv, await readParquet(await writeParquet(csv))]) {
    expect(isBytes(frame, "x")).toBe(true);
    expect(frame.getColumn("x").toList()).toEqual(x);
  }
});

test("a character that is cut between two rows is refused", () => {
  const table = flechette.tableFromArrays({ x: ["é", "a"] }, { types: { x: flechette.utf8() } });
  table.getChild("x").data[0].offsets[1] = 1;
  expect(() => af.fromNative(table).toDict()).toThrow(/not valid UTF-8/);
  table.getChild("x").data[0].offsets[1] = 900;
  expect(() => af.fromNative(table).toDict()).toThrow(/row 0 lies outside its buffer/);
});
