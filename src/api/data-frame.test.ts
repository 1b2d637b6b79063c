import { Table } from "apache-arrow";
import { expect, test } from "vitest";
import * as af from "../entries/index.ts";

const counting = (length) => Int32Array.from({ length }, (_, index) => index);

test("toHtml escapes names, dtypes and cells", () => {
  const html = af.fromDict({ "<i>": ["<b>&'"], s: [{ "<u>": 1 }] }).toHtml();
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(
    new Set(["table", "caption", "thead", "tbody", "tr", "th", "td"]),
  );
  expect(html).toContain('<td align="left">&#34;&#60;b&#62;&#38;&#39;&#34;</td>');
});

test("toHtml shows only the ends of a long frame, and no rows of an empty one", () => {
  const cells = af
    .fromDict({ a: counting(1000) })
    .toHtml()
    .match(/[^>]+(?=<\/td>)/g);
  expect(cells.join(" ")).toBe("0 1 2 3 4 … 995 996 997 998 999");
  expect(af.fromDict({}).toHtml()).not.toContain("<tr>");
});

test("Jupyter gets text and HTML", () => {
  const df = af.fromDict({ a: [1] });
  expect(df[Symbol.for("Jupyter.display")]()).toEqual({ "text/plain": String(df), "text/html": df.toHtml() });
});

test("toArrow gives an Arrow table that keeps nulls", () => {
  const table = af.fromDict({ a: [7, null] }, { schema: { a: af.Int32 }, backend: "arquero" }).toArrow();
  expect(table).toBeInstanceOf(Table);
  expect([...table.getChild("a")]).toEqual([7, null]);
});

test("an Object column is counted, carried along and not summed", () => {
  const cell = new Map();
  const df = af.fromDict({ o: [cell, null], l: [[1, 2], []] });
  expect(df.describe().head(3).toDict().o).toEqual([1, 1, null]);
  expect(df.sum().item(0, "o")).toBeNull();
  expect(df.explode("l").reverse().gather([1]).item(0, "o")).toBe(cell);
  expect(() => df.isDuplicated()).toThrow(/"o"/);
});

test("describe writes times, durations and bytes as text", () => {
  const schema = { t: af.Time, d: af.Duration("ms"), b: af.Binary };
  const df = af.fromDict(
    { t: ["01:00:00", "02:00:00"], d: [2, 4], b: [Uint8Array.of(1), Uint8Array.of(1)] },
    { schema },
  );
  expect(df.describe().slice(2, 2).rows()).toEqual([
    ["unique_count", "2", "2", "1"],
    ["mean", "01:30:00", "3ms", null],
  ]);
});

test("a pivot or an unpivot that is too large is refused before it is made", () => {
  const keys = counting(50_000);
  expect(() => af.fromDict({ i: keys, o: keys, v: keys }).pivot("o", { index: "i" })).toThrow(af.LimitError);
  const tall = af.fromDict({ a: new Int32Array(1_000_000) });
  expect(() => tall.unpivot(new Array(3000).fill("a"))).toThrow(af.LimitError);
});

test("10,000 columns go from long to wide and back", () => {
  const names = Array.from(counting(10_000), (index) => `c${index}`);
  const long = af.fromDict({ variable: names, value: counting(10_000) });
  const wide = long.pivot("variable", { values: "value" });
  expect(wide.shape).toEqual([1, 10_000]);
  expect(wide.equals(wide.max())).toBe(true);
  expect(wide.unpivot().equals(long)).toBe(true);
}, 60_000);
