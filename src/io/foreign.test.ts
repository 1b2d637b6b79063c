// Types and shapes that other programs write and we do not.
import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { readCsv, readIpc, readJson, readNdjson, readParquet, scanParquet } from "anyframe/io";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { describe, expect, test } from "vitest";

const ipcOf = (values, type) =>
  flechette.tableToIPC(flechette.tableFromArrays({ a: values }, { types: { a: type } }), {
    format: "stream",
  });

/** One column with a row group for each list of values, and the Arrow schema that pyarrow would add. */
async function parquetOf(element, groups, arrowType, beforeFooter) {
  const bytes = new ByteWriter();
  const schema = [
    { name: "schema", num_children: 1 },
    { name: "a", repetition_type: "OPTIONAL", ...element },
  ];
  const hint = arrowType && Buffer.from(ipcOf([null], arrowType));
  const value = hint?.subarray(0, 8 + hint.readUInt32LE(4)).toString("base64");
  const writer = new ParquetWriter({
    writer: bytes,
    schema,
    kvMetadata: hint && [{ key: "ARROW:schema", value }],
  });
  for (const data of groups) await writer.write({ columnData: [{ name: "a", data }] });
  beforeFooter?.(writer);
  await writer.finish();
  return bytes.getBytes();
}

const typed = (df) => [String(df.schema.get("a")), df.toDict().a];

describe("INT96", () => {
  const int96 = (date, nanos = 0n) => {
    const cell = Buffer.alloc(12);
    cell.writeBigInt64LE(nanos);
    cell.writeInt32LE(Date.parse(date) / 86_400_000 + 2_440_588, 8);
    return new Uint8Array(cell);
  };
  // The writer has no INT96, but twelve fixed bytes are stored in the same way.
  const fileOf = (...groups) =>
    parquetOf({ type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 }, groups, undefined, (writer) => {
      writer.schema[1].type = "INT96";
      for (const group of writer.row_groups)
        Object.assign(group.columns[0].meta_data, { type: "INT96", statistics: undefined });
    });

  test("keeps nanoseconds while they can hold every value", async () => {
    const df = await readParquet(await fileOf([int96("1970-01-02", 1n)]));
    expect(df.schema.get("a")).toEqual(af.Datetime("ns"));
    expect(df.select(af.col("a").cast(af.Int64)).item()).toBe(86_400_000_000_001);
  });

  test.each(["typedarray", "polars", "arrow"])("holds the years 1 and 9999 on %s", async (backend) => {
    const file = await fileOf([int96("2024-01-01"), null], [int96("9999-12-31"), int96("0001-01-01")]);
    const df = af.fromNative((await readParquet(file, { backend })).toNative());
    expect(df.schema.get("a")).toEqual(af.Datetime("us"));
    expect(df.select(af.col("a").dt.year()).toDict().a).toEqual([2024, null, 9999, 1]);
  });

  test("drops nanoseconds only when told to", async () => {
    const file = await fileOf([int96("9999-12-31", 1n)]);
    await expect(readParquet(file)).rejects.toThrow(/column "a".*schemaOverrides/);
    const df = await readParquet(file, { schemaOverrides: { a: af.Datetime("us") } });
    expect(df.toDict().a).toEqual([new Date("9999-12-31")]);
  });
});

test("a duration in seconds, whose statistics are in seconds too", async () => {
  const file = await parquetOf(
    { type: "INT64" },
    [[90n, null]],
    flechette.duration(flechette.TimeUnit.SECOND),
  );
  expect(typed(await readParquet(file))).toEqual([String(af.Duration("ms")), [90_000, null]]);
  const long = (await scanParquet(file)).filter(af.col("a").gt(af.lit(1000, af.Duration("ms"))));
  expect((await long.collect()).toDict().a).toEqual([90_000]);
});

test("a legacy timestamp is in UTC", async () => {
  const file = await parquetOf({ type: "INT64", converted_type: "TIMESTAMP_MILLIS" }, [[new Date(5)]]);
  expect(typed(await readParquet(file))).toEqual([String(af.Datetime("ms", "UTC")), [new Date(5)]]);
});

describe.each([
  ["IPC", readIpc, (instant, type) => ipcOf([instant], type)],
  [
    "Parquet",
    readParquet,
    (instant, type) =>
      parquetOf(
        { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" } },
        [[BigInt(instant.getTime())]],
        type,
      ),
  ],
])("an offset for a zone in %s", (_, read, write) => {
  const instant = new Date("2024-05-01T02:00+05:30");
  const fileAt = (offset) => write(instant, flechette.timestamp(flechette.TimeUnit.MILLISECOND, offset));

  test("keeps the local day", async () => {
    const df = await read(await fileAt("+05:30"), { onWarning: expect.fail });
    expect(df.select({ day: af.col("a").dt.day(), hour: af.col("a").dt.hour() }).rows()).toEqual([[1, 2]]);
  });

  test("is UTC, with a warning, if no zone keeps it", async () => {
    const warnings = [];
    const df = await read(await fileAt("-03:30"), { onWarning: (message) => warnings.push(message) });
    expect(typed(df)).toEqual([String(af.Datetime("ms", "UTC")), [instant]]);
    expect(warnings).toEqual([expect.stringContaining("-03:30")]);
  });
});

describe("an ordered categorical is an Enum in the stored order", () => {
  const ordered = () => flechette.dictionary(flechette.utf8(), flechette.int8(), true);
  const expected = [String(af.Enum(["lo", "mid", "hi"])), ["lo", "mid", null, "hi", "lo"]];

  test("in Parquet, where row groups differ in their dictionaries", async () => {
    const groups = [
      ["lo", "mid", null],
      ["hi", "lo"],
    ];
    const file = await parquetOf({ type: "BYTE_ARRAY", converted_type: "UTF8" }, groups, ordered());
    expect(typed(await readParquet(file))).toEqual(expected);
  });

  test("in IPC", async () => {
    const file = ipcOf(expected[1], ordered());
    expect(typed(await readIpc(file))).toEqual(expected);
    expect(typed(await readIpc(file, { nRows: 0 }))).toEqual([expected[0], []]);
  });
});

test("IPC decimals of more than 38 digits are exact text, in lists too", async () => {
  const digits = -(10n ** 45n) - 1n;
  const text = `-1${"0".repeat(43)}.01`;
  const wide = () => flechette.decimal(50, 2, 256);
  expect(typed(await readIpc(ipcOf([digits, null], wide())))).toEqual(["String", [text, null]]);
  expect((await readIpc(ipcOf([[digits], null], flechette.list(wide())))).toDict().a).toEqual([[text], null]);
});

test("big-endian IPC is refused", async () => {
  // The Message table, then a Schema table whose first field, the endianness, is 1.
  const message = Uint16Array.of(
    16,
    0,
    10,
    12,
    8,
    10,
    4,
    0,
    12,
    0,
    16,
    0,
    4,
    1,
    6,
    8,
    4,
    0,
    8,
    0,
    1,
    0,
    0,
    0,
  );
  const file = Buffer.concat(
    [Int32Array.of(-1, message.byteLength), message].map(({ buffer }) => Buffer.from(buffer)),
  );
  await expect(readIpc(file)).rejects.toThrow("big-endian");
});

test.each([
  [readCsv, "\x28\xb5\x2f\xfd\x24", "compressed with Zstandard"],
  [readCsv, "BZh91AY&SY", "compressed with bzip2"],
  [readNdjson, "\xfd7zXZ\0", "compressed with xz"],
  [readCsv, "PK\x03\x04\x14\0", "a ZIP archive"],
  [readParquet, "PARE\0\0\0\0\0\0\0\0PARE", "encrypted Parquet"],
  [readParquet, "ARROW1\0\0\0\0\0\0", "Arrow, not Parquet; use readIpc"],
  [readIpc, "FEA1\0\0\0\0\0\0\0\0FEA1", "Feather version 1"],
])("an error names the format that it met, %#", async (read, start, cause) => {
  const error = await read(Buffer.from(start, "latin1")).catch((error) => error);
  expect([error.name, error.message]).toEqual(["ParseError", expect.stringContaining(cause)]);
});

test("a header may start like a signature", async () => {
  expect((await readCsv(Buffer.from("PARENT,b\n1,2\n"))).columns).toEqual(["PARENT", "b"]);
});

test.each([
  ['{"a":{"0":5,"1":6},"b":{"0":"x","1":null}}', { a: [5, 6], b: ["x", null] }],
  ['{"a":{"7":5,"2":6}}', { index: [7, 2], a: [5, 6] }],
  ['{"columns":["a","b"],"index":[0,1],"data":[[5,"x"],[6,null]]}', { a: [5, 6], b: ["x", null] }],
  ['{"columns":["a"],"index":["p","q"],"data":[[5],[6]]}', { index: ["p", "q"], a: [5, 6] }],
  ['{"from":{"x":1},"to":{"x":2}}', { from: [{ x: 1 }], to: [{ x: 2 }] }],
])("pandas' JSON %s", async (text, expected) => {
  expect((await readJson(Buffer.from(text))).toDict()).toEqual(expected);
});

test("objects with a new key each are refused, with a way to read them", async () => {
  const lines = (record) =>
    Buffer.from(Array.from({ length: 5000 }, (_, row) => JSON.stringify(record(row))).join("\n"));
  const nested = lines((row) => ({ tags: { [`k${row}`]: "x" } }));
  await expect(readNdjson(nested)).rejects.toThrow(af.LimitError);
  await expect(readNdjson(nested)).rejects.toThrow(/"tags".*String in schemaOverrides/);
  expect((await readNdjson(nested, { schemaOverrides: { tags: af.String } })).toDict().tags[17]).toBe(
    '{"k17":"x"}',
  );
  const flat = lines((row) => ({ [`k${row}`]: 1 }));
  await expect(readNdjson(flat)).rejects.toThrow(/5000 different keys.*columns/);
  expect((await readNdjson(flat, { columns: ["k1"] })).shape).toEqual([5000, 1]);
});
