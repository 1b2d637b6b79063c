import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { duckdbBackend } from "anyframe/backends/duckdb";
import * as io from "anyframe/io";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";
import { columnsOfFrame } from "../../conformance/kit/check.ts";
import { frameDifferences } from "../../conformance/kit/compare.ts";

const connection = await (await DuckDBInstance.create()).connect();
const statements = [];
// The real connection, with a record of what it runs.
const backend = duckdbBackend({
  prepare: (sql) => connection.prepare(sql),
  interrupt: () => connection.interrupt(),
  createAppender: (...names) => connection.createAppender(...names),
  run(sql) {
    statements.push(sql);
    return connection.run(sql);
  },
});

const folder = mkdtempSync(join(tmpdir(), "anyframe-duckdb-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const pathFor = (ending) => join(folder, `it's [${files++}]*.${ending}`);

const sent = (frame) => af.fromNative(frame.toBackend(backend).toNative());
const differences = (actual, expected) => frameDifferences(columnsOfFrame(actual), columnsOfFrame(expected));
const frameOf = (dtype, values) =>
  af.fromDict({ x: values, n: values.map((_, row) => row) }, { schema: { x: dtype } });

const mixed = af.fromDict(
  {
    s: ["plain", 'a "b", c', "=1+1", "NA", "", " padded", "two\nlines", null],
    i: [1n, -2n, null, 4n, 5n, 6n, 7n, 8n],
    f: [0.1, 1e21, NaN, null, 2020, -1.5e-7, -Infinity, 3],
    b: [true, false, null, true, true, true, true, true],
    d: ["2024-02-29", null, "1969-12-31", null, null, null, null, null],
    t: ["2024-02-29T01:02:03.000004", null, null, null, null, null, null, null],
  },
  { schema: { d: af.Date, t: af.Datetime("us") } },
);

describe("scans", () => {
  test.each([
    ["read_parquet", io.writeParquet, io.scanParquet],
    ["read_csv", io.writeCsv, io.scanCsv],
  ])("a scan runs as %s inside DuckDB, in the file's order", async (reader, write, scan) => {
    const path = pathFor("data");
    await write(mixed, path);
    const frame = await scan(path, { backend });
    expect(differences(await frame.collect(), mixed)).toEqual([]);
    expect(differences(await frame.tail(2).collect(), mixed.tail(2))).toEqual([]);
    expect(statements.at(-1)).toContain(reader);
  });

  test.each(everyDType)("a Parquet column of %s is read as in memory", async (dtype, values) => {
    const path = pathFor("parquet");
    await io.writeParquet(frameOf(dtype, values), path);
    expect(
      differences(await (await io.scanParquet(path, { backend })).collect(), await io.readParquet(path)),
    ).toEqual([]);
  });

  test.each([
    "a,b\n1,x\n,\nNA,NA\n2,y\n",
    "a;b\n1,5;x\n2,25;y\n",
    "A title\n\na,b\n1,2\n",
    '"a","b"\n"1",""\n"2","NA"\n"3","x"\n',
    "a,code\n1,NA\n2,DE\n3,\n",
    "a,b\r\n 1 ,x\r\n\r\n2,y",
    "\ufeffa,A\n1,2\n",
    "a\n1\n\n2\n",
    Buffer.from("a,b\n1,caf\xe9\n", "latin1"),
  ])("the CSV %j is read as in memory", async (content) => {
    const path = pathFor("csv");
    writeFileSync(path, content);
    expect(
      differences(await (await io.scanCsv(path, { backend })).collect(), await io.readCsv(path)),
    ).toEqual([]);
  });

  test.each(["x", "007", "1.5"])("a late %j among integers is a SchemaError", async (cell) => {
    const path = pathFor("csv");
    writeFileSync(path, `a,b\n1,2\n${cell},3\n`);
    await expect((await io.scanCsv(path, { backend, inferSchemaLength: 1 })).collect()).rejects.toThrow(
      af.SchemaError,
    );
  });
});

test.each([
  [{ floatPrecision: 1 }, 's,day,x\n"a,b",2024-03-05,0.2\n'],
  [{ dateFormat: "%d.%m.%Y" }, 's,day,x\n"a,b",05.03.2024,0.25\n'],
  [{ quoteChar: "'" }, "s,day,x\n'a,b',2024-03-05,0.25\n"],
])("a sink honours %j, which COPY is not given", async (options, expected) => {
  const [source, path] = [pathFor("csv"), pathFor("csv")];
  writeFileSync(source, 's,day,x\n"a,b",2024-03-05,0.25\n');
  await io.sinkCsv(await io.scanCsv(source, { backend }), path, options);
  expect(readFileSync(path, "utf8")).toBe(expected);
});

describe("Parquet files of other writers", () => {
  /** A file of one column. `change` may alter the footer. */
  async function fileOf(element, data, change, { encoding, ...options } = {}) {
    const bytes = new ByteWriter();
    const schema = [
      { name: "schema", num_children: 1 },
      { name: "x", repetition_type: "OPTIONAL", ...element },
    ];
    const writer = new ParquetWriter({ writer: bytes, schema, ...options });
    await writer.write({ columnData: [{ name: "x", data, encoding }] });
    change?.(writer.row_groups[0].columns[0].meta_data, writer.schema[1]);
    await writer.finish();
    const path = pathFor("parquet");
    writeFileSync(path, bytes.getBytes());
    return io.scanParquet(path, { backend });
  }

  test("a NaN passes a filter although the statistics leave it out", async () => {
    const frame = await fileOf({ type: "DOUBLE" }, [1, NaN, 3], ({ statistics }) =>
      Object.assign(statistics, { min_value: 1, max_value: 3 }),
    );
    expect((await frame.filter(af.col("x").gt(3.5)).collect()).toDict()).toEqual({ x: [NaN] });
    expect(statements.at(-1)).toContain("read_parquet");
  });

  test("a JSON column is text", async () => {
    const path = pathFor("parquet");
    await connection.run(
      `COPY (SELECT '{"a":1}'::JSON AS x) TO '${path.replace("'", "''")}' (FORMAT parquet)`,
    );
    const frame = (await io.scanParquet(path, { backend })).filter(af.col("x").gt("a"));
    expect((await frame.collect()).toDict()).toEqual({ x: ['{"a":1}'] });
    expect(statements.at(-1)).toContain("read_parquet");
  });

  test("INT96 has the year 9999", async () => {
    const cell = new Uint8Array(12);
    new DataView(cell.buffer).setInt32(8, 5_373_484, true);
    const frame = await fileOf(
      { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 },
      [cell],
      (chunk, element) => {
        Object.assign(chunk, { type: "INT96", statistics: undefined });
        element.type = "INT96";
      },
    );
    expect((await frame.collect()).toDict()).toEqual({ x: [new Date("9999-12-31")] });
  });

  test("integers in split bytes are read", async () => {
    const frame = await fileOf({ type: "INT32" }, [1, 2, 300], undefined, { encoding: "BYTE_STREAM_SPLIT" });
    expect((await frame.collect()).toDict()).toEqual({ x: [1, 2, 300] });
    expect(statements.at(-1)).not.toContain("read_parquet");
  });

  test("Hadoop's LZ4 is read", async () => {
    // A frame is two lengths and a block, which here holds only literals.
    const LZ4 = (bytes) => {
      const block = [...(bytes.length < 15 ? [bytes.length << 4] : [0xf0, bytes.length - 15]), ...bytes];
      return Uint8Array.of(0, 0, 0, bytes.length, 0, 0, 0, block.length, ...block);
    };
    const frame = await fileOf({ type: "INT32" }, [1, 2, 3], undefined, {
      codec: "LZ4",
      compressors: { LZ4 },
    });
    expect((await frame.collect()).toDict()).toEqual({ x: [1, 2, 3] });
  });
});

describe.each([
  ["parquet", io.writeParquet, io.scanParquet],
  ["csv", io.writeCsv, io.scanCsv],
])("several %s files", (ending, write, scan) => {
  const root = join(folder, ending);
  beforeAll(async () => {
    const parts = ["year=2023/shop=a%27b", "year=2024/shop=__HIVE_DEFAULT_PARTITION__", "year=2024/shop=z"];
    for (const [at, part] of parts.entries()) {
      mkdirSync(join(root, part), { recursive: true });
      const frame = af.fromDict({ n: [2n * BigInt(at), 2n * BigInt(at) + 1n], s: ["x", "y"] });
      await write(
        at === 1 && ending === "parquet" ? frame.select("s", "n") : frame,
        join(root, part, `0.${ending}`),
      );
    }
  });

  test.each([root, join(root, "**", `*.${ending}`)])(
    "are one scan inside DuckDB, in order: %#",
    async (source) => {
      expect((await (await scan(source, { backend })).collect()).toDict()).toEqual({
        n: [0, 1, 2, 3, 4, 5],
        s: ["x", "y", "x", "y", "x", "y"],
        year: [2023, 2023, 2024, 2024, 2024, 2024],
        shop: ["a'b", "a'b", null, null, "z", "z"],
      });
      expect(statements.at(-1).split(`read_${ending}`)).toHaveLength(2);
    },
  );

  test("a filter on a folder's name leaves its files out", async () => {
    const frame = await scan(root, { backend });
    expect((await frame.filter({ year: 2024 }).select("shop").collect()).toDict().shop).toEqual([
      null,
      null,
      "z",
      "z",
    ]);
    expect(statements.at(-1)).toContain("year=2024");
    expect(statements.at(-1)).not.toContain("year=2023");
    expect((await frame.filter({ year: 1999 }).collect()).shape).toEqual([0, 4]);
  });
});

describe("sinks", () => {
  test.each([
    ["CSV", io.sinkCsv, io.writeCsv, {}],
    [
      "CSV",
      io.sinkCsv,
      io.writeCsv,
      { separator: ";", lineTerminator: "\r\n", nullValue: "-", includeHeader: false, escapeFormulas: false },
    ],
    ["NDJSON", io.sinkNdjson, io.writeNdjson, {}],
  ])("a %s sink runs inside DuckDB, and writes what memory would", async (_, sink, write, options) => {
    const path = pathFor("txt");
    const frame = af.concat([mixed, af.fromDict({ s: [null] })], { how: "diagonal" });
    await sink(sent(frame), path, options);
    expect(statements.at(-1)).toMatch(/^COPY/);
    expect(readFileSync(path, "utf8")).toBe(await write(frame, options));
  });

  test("sinkParquet runs inside DuckDB", async () => {
    const path = pathFor("parquet");
    await io.sinkParquet(sent(mixed), path);
    expect(statements.at(-1)).toMatch(/^COPY/);
    expect(differences(await io.readParquet(path), mixed)).toEqual([]);
  });

  test.each(everyDType)("sinkParquet keeps %s", async (dtype, values) => {
    const path = pathFor("parquet");
    await io.sinkParquet(sent(frameOf(dtype, values)), path);
    expect(differences(await io.readParquet(path), frameOf(dtype, values))).toEqual([]);
  });
});
