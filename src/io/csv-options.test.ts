import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as af from "anyframe";
import { readCsv, scanCsv, writeCsv } from "anyframe/io";
import { describe, expect, onTestFinished, test } from "vitest";

const day = (text) => new Date(text);

test.each([
  [
    "a,b\n01/02/2024,2024-03-04\nNA,\n",
    { dateFormat: "%d/%m/%Y" },
    "Date,Date",
    [
      [day("2024-02-01"), day("2024-03-04")],
      [null, null],
    ],
  ],
  ["a,b\n20240229,20241301\n", { dateFormat: "%Y%m%d" }, "Date,Int64", [[day("2024-02-29"), 20_241_301]]],
  [
    "a\n2 Jan 24 13:05\n",
    { dateFormat: "%d %b %y %H:%M" },
    String(af.Datetime("us")),
    [[day("2024-01-02T13:05Z")]],
  ],
  [
    "a\n2.1.2024 13:05 +0100\n",
    { dateFormat: "%d.%m.%Y %H:%M %z" },
    String(af.Datetime("us", "UTC")),
    [[day("2024-01-02T12:05Z")]],
  ],
  [
    "a\n2.1.2024\n",
    { dateFormat: "%d.%m.%Y", schema: { a: af.Datetime("ms", "Europe/Paris") } },
    String(af.Datetime("ms", "Europe/Paris")),
    [[day("2024-01-01T23:00Z")]],
  ],
  [
    'a,b,c\n"1,250","-1,000,000.5","1,2"\n7,2.5,3\n',
    { thousands: "," },
    "Int64,Float64,String",
    [
      [1250, -1_000_000.5, "1,2"],
      [7, 2.5, "3"],
    ],
  ],
  [
    "a;b\n1.250;1.250,5\n3;1,234\n",
    { thousands: "." },
    "Int64,Float64",
    [
      [1250, 1250.5],
      [3, 1.234],
    ],
  ],
  ["a;b\n1 250;12\u00a0345,5\n", { thousands: " " }, "Int64,Float64", [[1250, 12_345.5]]],
  [
    "a\n1'250.10\n",
    { thousands: "'", schema: { a: af.Decimal(8, 2) } },
    String(af.Decimal(8, 2)),
    [["1250.10"]],
  ],
])("%j with %j", async (text, given, dtypes, rows) => {
  const options = { ...given, localFormats: false };
  for (const df of [
    await readCsv(Buffer.from(text), options),
    await (await scanCsv(Buffer.from(text), options)).collect(),
  ])
    expect([df.schema.dtypes().join(), df.rows()]).toEqual([dtypes, rows]);
});

test.each([
  [{ dateFormat: "%d/%m/%Y", schema: { a: af.Date } }, 'line 3, column 1: "31/02/2024"'],
  [{ dateFormat: "dd/MM/yyyy" }, "dateFormat must be the format of a date"],
  [{ dateFormat: "%Q" }, "unknown directive"],
  [{ thousands: ",", decimalComma: true }, "must differ"],
  [{ thousands: "1" }, "thousands must be"],
])("reading with %j is refused", (options, message) =>
  expect(readCsv(Buffer.from("a\n01/02/2024\n31/02/2024\n"), options)).rejects.toThrow(message),
);

describe("onBadRow", () => {
  const file = new File(
    ['a,b\r\n,1\r\n2\r\n"x\r\ny",3\r\n4,5,6\r\n"stray,7\r\n,8\r\n"z",9.5\r\n"open,10\r\n,11'],
    "bad.csv",
  );
  const bad = [
    [3, "2", "the row has 1 cells where 2 are expected"],
    [6, "4,5,6", "the row has 3 cells where 2 are expected"],
    [7, '"stray,7', "text follows a closing quote"],
    [10, '"open,10', "this quote is never closed"],
  ].map(([line, text, problem]) => ({ file: "bad.csv", line, text, problem }));

  test.each([readCsv, async (...args) => (await scanCsv(...args)).collect()])(
    "hears of each once, and the other rows are read",
    async (read) => {
      const seen = [];
      const df = await read(file, { onBadRow: (row) => seen.push(row) });
      expect(df.toDict()).toEqual({ a: [null, "x\r\ny", null, "z", null], b: [1, 3, 8, 9.5, 11] });
      expect(seen).toEqual(bad);
    },
  );

  test("counts lines across blocks, and may stop the read", async () => {
    const onBadRow = ({ line }) => expect.fail(`line ${line}`);
    await expect(readCsv(Buffer.from(`a,b\n${"1,2\n".repeat(70_000)}3\n`), { onBadRow })).rejects.toThrow(
      "line 70002",
    );
  });
});

describe("writing", () => {
  const at = [day("2024-07-01T22:30:05Z"), null];
  const times = af.fromDict(
    { day: [day("2024-03-05"), day("1969-12-31")], at },
    { schema: { day: af.Date, at: af.Datetime("us", "Europe/Paris") } },
  );

  test("dates in a format, which read back with it", async () => {
    const text = await writeCsv(times, { dateFormat: "%B %-d, %Y", datetimeFormat: "%d.%m.%Y %H:%M:%S %z" });
    expect(text).toBe('day,at\n"March 5, 2024",02.07.2024 00:30:05 +0200\n"December 31, 1969",\n');
    const back = await readCsv(Buffer.from(text), { dateFormat: "%d.%m.%Y %H:%M:%S %z", columns: ["at"] });
    expect(back.toDict()).toEqual({ at });
  });

  test.each([
    [
      2,
      [0.125, 0.375, 1.005, -0.001, -0, 3, 1e21, NaN],
      "0.12 0.38 1.00 -0.00 -0.00 3.00 1000000000000000000000.00 NaN",
    ],
    [0, [0.5, 1.5, 2.5, -2.5, 2.51, -Infinity], "0 2 2 -2 3 -inf"],
  ])("floats with %i places, as Polars rounds them", async (floatPrecision, a, expected) => {
    const text = await writeCsv(af.fromDict({ a }), { floatPrecision, includeHeader: false });
    expect(text.trim().replaceAll("\n", " ")).toBe(expected);
  });

  test("with another quote", async () => {
    const df = af.fromDict({ "a,b": ["x$y", "p,q", "", null], n: [1, 2, 3, null] });
    const text = await writeCsv(df, { quoteChar: "$" });
    expect(text).toBe("$a,b$,n\n$x$$y$,1\n$p,q$,2\n$$,3\n,$$\n");
    expect((await readCsv(Buffer.from(text), { quoteChar: "$" })).toDict()).toEqual(df.toDict());
  });

  test("a lone surrogate stays in the text", async () => {
    expect(await writeCsv(af.fromDict({ s: ["\ud800,", null], n: [1, null] }))).toBe(
      's,n\n"\ud800,",1\n,""\n',
    );
  });

  test("gzip, as bytes, as a file of any name and as partitions", async () => {
    const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const df = af.fromDict({ k: ["x"], n: [1] });
    const options = { compression: "gzip" };
    expect(String(gunzipSync(await writeCsv(df, options)))).toBe("k,n\nx,1\n");
    for (const name of ["a.csv.gz", "a.bin"]) {
      await writeCsv(df, join(folder, name), options);
      expect(String(gunzipSync(readFileSync(join(folder, name))))).toBe("k,n\nx,1\n");
    }
    await writeCsv(df, join(folder, "parts"), { ...options, partitionBy: "k" });
    expect((await readCsv(join(folder, "parts/*/*.csv.gz"))).toDict()).toEqual({ n: [1], k: ["x"] });
  });

  test.each([
    [{ dateFormat: "%F %H" }, "without a time"],
    [{ datetimeFormat: "%F %z" }, 'column "at" has none'],
    [{ floatPrecision: 1.5 }, "from 0 to 99"],
    [{ quoteChar: "," }, "separator cannot be a quote"],
  ])("%j is refused", (options, message) =>
    expect(writeCsv(af.fromDict({ at }, { schema: { at: af.Datetime("us") } }), options)).rejects.toThrow(
      message,
    ),
  );
});
