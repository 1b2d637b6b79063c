import * as af from "anyframe";
import { readJson, readNdjson, scanNdjson, writeJson, writeNdjson } from "anyframe/io";
import { expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

const bytes = (text) => Buffer.from(text);

test("records, columns and lines give the same frame", async () => {
  const records = [
    '{"id":9007199254740993,"2020":1.0,"tags":["a"],"at":{"x":1}}',
    '{"2020":2,"id":-1,"at":{"y":"\\u0000n1"},"__proto__":true}',
  ];
  const columns =
    '{"id":[9007199254740993,-1],"2020":[1.0,2],"tags":[["a"],null],"at":[{"x":1},{"y":"\\u0000n1"}],"__proto__":[null,true]}';
  for (const df of [
    await readJson(bytes(`\ufeff[${records}]`)),
    await readJson(bytes(columns)),
    await readNdjson(bytes(records.join("\r\n\r\n"))),
    await (await scanNdjson(bytes(records.join("\n")))).collect(),
  ]) {
    expect(df.columns).toEqual(["id", "2020", "tags", "at", "__proto__"]);
    expect(df.schema.dtypes().join()).toBe(
      'Int64,Float64,List(String),Struct({"x": Int64, "y": String}),Boolean',
    );
    expect(df.rows({ bigint: true })).toEqual([
      [9007199254740993n, 1, ["a"], { x: 1n, y: null }, null],
      [-1n, 2, null, { x: null, y: "\0n1" }, true],
    ]);
  }
});

test("a mixture is text, and a declared dtype is exact", async () => {
  const text = bytes('[{"a":1776,"p":12345678901234567.89,"d":"2024-02-29"},{"a":"x"},{"a":[1.0]}]');
  expect((await readJson(text, { columns: ["a"] })).toDict()).toEqual({ a: ["1776", "x", "[1.0]"] });
  const df = await readJson(text, {
    schema: { d: af.Date, p: af.Decimal(20, 2), absent: af.Int8 },
    nRows: 1,
  });
  expect(df.rows()).toEqual([[new Date("2024-02-29"), "12345678901234567.89", null]]);
  await expect(readJson(text, { schemaOverrides: { a: af.Int32 } })).rejects.toThrow(af.SchemaError);
});

test.each([
  [readJson, '[{"a":1},\n {"a":x}]', "line 2, column 7"],
  [readJson, '[{"a":1},\n{"a":', "line 2, column 6: the JSON ends too soon"],
  [readJson, '[{"a":01.0}]', "line 1, column 8"],
  [readJson, '{"a":1}\n{"a":2}', "use readNdjson"],
  [readJson, "[1]", "item 0 is not an object"],
  [readNdjson, '{"a":1}\n\n{"a":1,}', "line 3, column 8"],
  [readNdjson, '{"a":1}\n[]', "line 2, column 1"],
])("malformed JSON %#", async (read, text, message) => {
  const error = await read(new File([text], "bad.json")).catch((error) => error);
  expect(error).toBeInstanceOf(af.ParseError);
  expect(error.message).toContain("bad.json");
  expect(error.message).toContain(message);
});

test("deep nesting, ragged columns and late keys are errors", async () => {
  await expect(readJson(bytes(`[{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}]`))).rejects.toThrow(
    af.LimitError,
  );
  await expect(readJson(bytes('{"a":[1],"b":[]}'))).rejects.toThrow(af.ShapeError);
  const lf = await scanNdjson(bytes('{"a":1}\n{"b":2}'), { inferSchemaLength: 1 });
  await expect(lf.collect()).rejects.toThrow('line 2: the key "b"');
});

test.each(everyDType.filter(([dtype]) => !dtype.isFloat()))(
  "%s survives with its schema",
  async (dtype, cells) => {
    const df = af.fromDict({ a: cells }, { schema: { a: dtype } });
    for (const [read, text] of [
      [readJson, await writeJson(df)],
      [readJson, await writeJson(df, { orient: "columns" })],
      [readNdjson, await writeNdjson(df)],
    ])
      expect((await read(bytes(text), { schema: df.schema })).toDict({ bigint: true })).toEqual(
        df.toDict({ bigint: true }),
      );
  },
);

test("JSON has no NaN, but Python's is read", async () => {
  expect(await writeJson(af.fromDict({ a: [0.1, NaN] }))).toBe('[{"a":0.1},{"a":null}]');
  expect((await readJson(bytes('{"a":[NaN,-Infinity,1]}'))).toDict()).toEqual({ a: [NaN, -Infinity, 1] });
});
