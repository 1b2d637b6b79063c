import * as af from "anyframe";
import * as aq from "arquero";
import pl from "nodejs-polars";
import { describe, expect, test } from "vitest";

const { col } = af;
const rows = [
  { id: 1, price: 10 },
  { id: 2, price: 20 },
];

describe("frames", () => {
  test("a later argument is never wrapped", () => {
    const keys = [{ name: "price", descending: true }];
    const sorted = af.agnostic((df, [key]) => df.sort(key.name, { descending: key.descending }), {
      frames: 1,
    });
    expect(sorted(rows, keys)).toEqual(rows.toReversed());
  });

  test("an empty array and an object of columns are frames", () => {
    const unmatched = af.agnostic((a, b) => a.join(b, { on: "id", how: "anti" }), { frames: 2 });
    expect(unmatched(rows, [])).toEqual(rows);
    expect(unmatched(rows, { id: [1] })).toEqual([rows[1]]);
    expect(() => unmatched(rows, 3)).toThrow(/argument 2: 3 is not a frame/);
  });

  test("a frame that is left out stays undefined", () => {
    expect(af.agnostic((_, other) => other, { frames: 2 })(rows, undefined)).toBeUndefined();
  });

  test("a wrong count is refused when the function is made", () => {
    expect(() => af.agnostic((df) => df, { frames: 0 })).toThrow(af.InvalidOperationError);
    expect(() => af.agnostic((df) => df, { frames: 1, schema: [{}, {}] })).toThrow(/2 schemas for 1 frame/);
  });
});

describe("schema", () => {
  const schema = { id: af.Int32, price: af.Float64 };
  const dtypesOf = af.agnostic((df) => df.schema.toJSON(), { schema });
  const columns = { id: [1, 2], price: [10, 20], note: ["x", "y"] };
  const lacking = { note: ["x"] };
  const forms = {
    columns: (data) => data,
    arquero: (data) => aq.table(data),
    polars: (data) => pl.DataFrame(data),
    "lazy polars": (data) => pl.DataFrame(data).lazy(),
    DataFrame: (data) => af.fromDict(data),
    LazyFrame: (data) => af.fromDict(data).lazy(),
  };

  test.each(Object.keys(forms))("declares the columns of %s, and names all that it lacks", (form) => {
    expect(dtypesOf(forms[form](columns))).toEqual({ id: "Int32", price: "Float64", note: "String" });
    expect(() => dtypesOf(forms[form](lacking))).toThrow(af.ColumnNotFoundError);
    expect(() => dtypesOf(forms[form](lacking))).toThrow('there are no columns "id", "price"');
  });

  test.each(Object.keys(forms))("a value of %s that does not fit is an error", (form) => {
    const ids = af.agnostic((df) => df.lazy().collectSync().getColumn("id").toList(), { schema });
    expect(() => ids(forms[form]({ id: [1.5], price: [1] }))).toThrow(/1\.5/);
  });

  test("among rows, a key that none has is null", () => {
    expect(af.agnostic((df) => df.sort("id"), { schema })([{ id: 1 }])).toEqual([{ id: 1, price: null }]);
    expect(dtypesOf([])).toEqual({ id: "Int32", price: "Float64" });
    expect(dtypesOf(af.fromNative([]))).toEqual({ id: "Int32", price: "Float64" });
    expect(dtypesOf(af.fromNative([]).lazy())).toEqual({ id: "Int32", price: "Float64" });
  });

  test("a list has one for each frame, and pairs are one schema", () => {
    const both = af.agnostic((a, b, rest) => [a.dtypes[0], b.dtypes[0], rest], {
      schema: [{ id: af.Int8 }, [["id", af.Int16]]],
    });
    expect(both(rows, [], rows)).toEqual([af.Int8, af.Int16, rows]);
    expect(af.agnostic((df) => df.dtypes[0], { schema: [["id", af.Int8]] })(rows)).toEqual(af.Int8);
  });
});

describe("unwrap", () => {
  const split = (df) => ({ parts: [df.head(1), df.tail(1)], ids: df.getColumn("id"), at: new Date(0) });

  test("deep reaches into arrays and plain objects, also after a promise", async () => {
    const expected = { parts: [[rows[0]], [rows[1]]], ids: [1, 2], at: new Date(0) };
    expect(af.agnostic(split, { unwrap: "deep" })(rows)).toEqual(expected);
    expect(await af.agnostic(async (df) => split(df), { unwrap: "deep" })(rows)).toEqual(expected);
  });

  test("deep keeps what holds no frame, and changes nothing that the function returned", () => {
    const circle = { items: [] };
    circle.items.push(circle);
    const returned = { circle };
    const result = af.agnostic((df) => Object.assign(returned, { df }), { unwrap: "deep" })(rows);
    expect(result.circle).toBe(circle);
    expect(returned.df).toBeInstanceOf(af.DataFrame);
  });

  test("without it, and for a wrapped input, frames inside stay wrapped", () => {
    expect(af.agnostic(split)(rows).parts[0]).toBeInstanceOf(af.DataFrame);
    expect(af.agnostic(split, { unwrap: "deep" })(af.fromNative(rows)).parts[0]).toBeInstanceOf(af.DataFrame);
  });
});

describe("an eager member on a lazy frame", () => {
  const lazy = af.fromNative(rows).lazy();

  test.each([
    ["getColumn", (df) => df.getColumn("id")],
    ["shape", (df) => df.shape],
    ["isEmpty", (df) => df.isEmpty()],
    ["iterating", (df) => Array.from(df)],
    ["toJSON", (df) => JSON.stringify(df)],
  ])("%s says what to do", (member, use) => {
    expect(() => use(lazy)).toThrow(af.InvalidOperationError);
    expect(() => use(lazy)).toThrow(new RegExp(`^${member} needs a DataFrame.*collect.*eagerOnly`));
  });

  test("`in` still tells the kinds apart, and other names are undefined", () => {
    expect(["toDict" in lazy, "collect" in lazy, lazy.then]).toEqual([false, true, undefined]);
    expect(lazy.filter(col("id").eq(1)).collectSync().toNative()).toEqual([rows[0]]);
  });
});
