import { gzipSync } from "node:zlib";
import * as af from "anyframe";
import { readCsv, scanCsv, writeCsv } from "anyframe/io";
import { describe, expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

const read = (text, options) => readCsv(Buffer.from(text), options);
const values = async (text, options) => (await read(text, options)).toDict({ bigint: true });

describe("a file as it is really saved", () => {
  const clean = "name,n,price,ok,day\nZoë €,1,1.5,true,2024-02-29\nBo,,20.25,false,\n,3,,,1969-12-31\n";
  const separated = (separator) => clean.replaceAll(",", separator);
  test.each(
    Object.entries({
      clean,
      bom: `\ufeff${clean}`,
      utf16: Buffer.from(`\ufeff${separated("\t")}`, "utf16le"),
      utf16be: Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
      "utf16 without a mark": Buffer.from(clean, "utf16le"),
      windows1252: Buffer.from(clean.replace("€", "\x80"), "latin1"),
      crlf: clean.replaceAll("\n", "\r\n"),
      cr: clean.replaceAll("\n", "\r"),
      "no last line break": clean.trimEnd(),
      pipe: separated("|"),
      "sep line": `sep=:\r\n${separated(":")}`,
      "decimal comma": separated(";").replaceAll(".", ","),
      "blank rows": `\n${clean.replace("\nBo", "\n\n,,,,\nBo")},,,,\n\n`,
      title: `Sales, by person\n\n${clean}`,
      "padded title": `Sales,,,,\n${clean}`,
      "NA tokens": clean.replace("Bo,,", "Bo,NA,").replace(",3,,,", "NA,3,#N/A,NULL,"),
      capitals: clean.replace("true", "TRUE").replace("false", "False"),
      "all quoted": `"${clean.trimEnd().replaceAll(",", '","').replaceAll("\n", '"\n"')}"`,
      "space after commas": separated(", "),
      "trailing separator": clean.replaceAll("\n", ",\n"),
      gzip: gzipSync(clean),
    }),
  )("%s", async (_, saved) => {
    const df = await read(saved);
    expect(df.schema.dtypes()).toEqual([af.String, af.Int64, af.Float64, af.Boolean, af.Date]);
    expect(df.toDict()).toEqual({
      name: ["Zoë €", "Bo", null],
      n: [1, null, 3],
      price: [1.5, 20.25, null],
      ok: [true, false, null],
      day: [new Date("2024-02-29"), null, new Date("1969-12-31")],
    });
    expect((await (await scanCsv(Buffer.from(saved))).collect()).toDict()).toEqual(df.toDict());
  });
});

test.each([
  ['a,b\n"r,s",4\n', {}, { a: ["r,s"], b: [4n] }],
  ['a,b\n"x\r\ny ""z""",5" nail\n"",\n', {}, { a: ['x\r\ny "z"', ""], b: ['5" nail', null] }],
  ["zip,phone\n007,+491234\n10,+1555\n", {}, { zip: ["007", "10"], phone: ["+491234", "+1555"] }],
  [
    "a,b\n9007199254740993,123456789012345678901234567\n",
    {},
    { a: [9007199254740993n], b: [123456789012345678901234567n] },
  ],
  ["a\n9007199254740993\n0.5\n", {}, { a: ["9007199254740993", "0.5"] }],
  ["a\n0.30000000000000004\n1e-3\n-inf\nNaN\n", {}, { a: [0.30000000000000004, 0.001, -Infinity, NaN] }],
  ["a,b,c\n01/02/2024,2023-02-29,12:30\n", {}, { a: ["01/02/2024"], b: ["2023-02-29"], c: ["12:30"] }],
  [
    "a\n2024-01-01T00:00:00Z\n2024-01-01T00:00:00\n",
    {},
    { a: ["2024-01-01T00:00:00Z", "2024-01-01T00:00:00"] },
  ],
  ["a\n2024-01-01 01:00:00.5+01:00\n", {}, { a: [new Date("2024-01-01T00:00:00.5Z")] }],
  ["a;b\n1,234;1.234\n", {}, { a: ["1,234"], b: ["1.234"] }],
  ["a;b\n1,234;1.234\n", { decimalComma: true }, { a: [1.234], b: ["1.234"] }],
  ["code,n\nNA,NA\nDE,1\n", {}, { code: ["NA", "DE"], n: [null, 1n] }],
  ["a,b\nNA,-99\nx,1\n", { nullValues: "-99" }, { a: ["NA", "x"], b: [null, 1n] }],
  ["a,a,,a_1\n1,2,3,4\n", {}, { a: [1n], a_2: [2n], column_3: [3n], a_1: [4n] }],
  ["a\n1\n\n2\n\n\n", {}, { a: [1n, null, 2n] }],
  ["1,x\n2,y\n", { hasHeader: false, nRows: 1 }, { column_1: [1n], column_2: ["x"] }],
  ["1,x\n", { hasHeader: false, schema: { p: af.String, q: af.String } }, { p: ["1"], q: ["x"] }],
  ["x,y\na,b\n1,2\n", { skipRows: 1, columns: ["b"] }, { b: [2n] }],
  ["#c\na,b\n#d,e,f\n1,2\n", { commentPrefix: "#" }, { a: [1n], b: [2n] }],
  ["a,b\n1\n1,2,3\n", { allowRaggedRows: true }, { a: [1n, 1n], b: [null, 2n] }],
  ["a,b\n,\n1,2\n", { skipBlankRows: false }, { a: [null, 1n], b: [null, 2n] }],
  ['a;b,c\n"1;2,3\n', { separator: ",", quoteChar: null }, { "a;b": ['"1;2'], c: [3n] }],
  ["a,b\n x ,1\n", { trim: true, inferSchema: false }, { a: ["x"], b: ["1"] }],
  ["a\n2024-01-01\n", { tryParseDates: false }, { a: ["2024-01-01"] }],
  ["a\n007\n", { schemaOverrides: { a: af.Int8 } }, { a: [7] }],
  ["a\n'=1\n", { escapeFormulas: false }, { a: ["'=1"] }],
  [Buffer.from([97, 10, 0xcc, 0xe8, 0xf0]), { encoding: "windows-1251" }, { a: ["Мир"] }],
  ["tags\na|b\nc|d\n", {}, { tags: ["a|b", "c|d"] }],
  ['a\n"x"\n""\ny\n"NA"\n', {}, { a: ["x", "", "y", "NA"] }],
  [
    'a,b\r\n1,"x" \n2,y\r3,""\r\r\n4,",""NA"",\n"\n',
    {},
    { a: [1n, 2n, 3n, 4n], b: ["x", "y", "", ',"NA",\n'] },
  ],
  ["a,b\n\ufeffx,1\n", {}, { a: ["\ufeffx"], b: [1n] }],
  ["a,b\n", {}, { a: [], b: [] }],
  ["", {}, {}],
])("%j with %j", async (text, options, expected) => {
  expect(await values(text, options)).toEqual(expected);
});

test.each([
  ["a,b\n1,2\n3", {}, af.ParseError, "line 3, column 2: the row has 1 cells"],
  ['a,b\n"x\ny",2\n3,4,5\n', {}, af.ParseError, "line 4, column 4"],
  ['a,b\n1,"open\n', {}, af.ParseError, "line 2, column 3: this quote is never closed"],
  ['a,"b"c\n', {}, af.ParseError, "line 1, column 6"],
  [
    Buffer.concat([Buffer.from("a\né\nx"), Buffer.of(0xe9)]),
    {},
    af.ParseError,
    "line 3, column 2: the text is not valid UTF-8",
  ],
  [Buffer.from([97, 10, 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]), {}, af.ParseError, "name its encoding"],
  [Buffer.concat([Buffer.of(97, 10, 0xe9), Buffer.from("x ü")]), {}, af.ParseError, "line 2, column 1"],
  [gzipSync("a,b\n1,2\n").subarray(0, 18), {}, af.ParseError, "gzip"],
  [
    "a,b\n1,300\n",
    { schemaOverrides: { b: af.Int8 } },
    af.SchemaError,
    'line 2, column 3: "300" in column "b"',
  ],
  ["a\n1\n", { columns: ["b"] }, af.ColumnNotFoundError, '"b"'],
  ["a\n1\n", { seperator: ";" }, af.InvalidOperationError, 'did you mean "separator"'],
])("%j is refused", async (text, options, Class, message) => {
  const error = await read(text, options).catch((error) => error);
  expect(error).toBeInstanceOf(Class);
  expect(error.message).toContain(message);
});

test("rows, characters and line numbers carry across chunks, and the last row counts", async () => {
  const rows = Array.from({ length: 140_000 }, (_, row) => `${row},"é😀\r\n${row}"\r\n`).join("");
  const text = `n,s\r\n${rows}0.5,x\r\n`;
  const { n, s } = await values(text);
  expect([n.length, n.at(-1)]).toEqual([140_001, 0.5]);
  expect(s.findIndex((cell, row) => cell !== `é😀\r\n${row}` || n[row] !== row)).toBe(140_000);
  const sampled = await scanCsv(Buffer.from(text), { inferSchemaLength: 10 });
  await expect(sampled.collect()).rejects.toThrow(/line 280002, column 1: "0.5".*inferSchemaLength/);
});

test("text that ends alike stays apart, however often it repeats", async () => {
  const cells = Array.from({ length: 3000 }, (_, row) => `${(row * 7) % 500}-same-ending`);
  expect(await values(`s,n\n${cells.map((cell) => `${cell},1\n`).join("")}`)).toHaveProperty("s", cells);
});

test("one unusual cell among plain counts is read by the full rules", async () => {
  const last = async (cell, options) => (await values(`n,s\n1,a\n0,a\n${cell},a\n`, options)).n.at(-1);
  const unusual = ["999999999", "4294967297", "-3", "", "00", "007", "1.5"];
  expect(await Promise.all(unusual.map((cell) => last(cell)))).toEqual([
    ...[999_999_999n, 4_294_967_297n, -3n, null],
    ...["00", "007", 1.5],
  ]);
  expect(await last("99", { nullValues: ["99"] })).toBe(null);
  await expect(last("300", { schemaOverrides: { n: af.UInt8 } })).rejects.toThrow(/"300".*UInt8/);
});

test("formulas are escaped, and reading undoes exactly that", async () => {
  const cells = ["=1+1", "+a", "-b", "@c", "\td", "'=e", "''-f", "'g", "NA", "", " h ", null, "x;y"];
  const df = af.fromDict({ "=name": cells, n: cells.map((cell) => (cell === null ? null : -1)) });
  const text = await writeCsv(df);
  expect(text.split("\n").slice(0, 3)).toEqual(["'=name,n", "'=1+1,-1", "'+a,-1"]);
  expect((await read(text)).toDict()).toEqual(df.toDict());
  expect(await writeCsv(df.head(1), { escapeFormulas: false })).toBe("=name,n\n=1+1,-1\n");
});

test("the writer's options", async () => {
  const options = {
    separator: ";",
    decimalComma: true,
    nullValue: "NA",
    includeBom: true,
    includeHeader: false,
    lineTerminator: "\r\n",
  };
  expect(await writeCsv(af.fromDict({ a: [1.5, null], b: ["x", "NA"] }), options)).toBe(
    '\ufeff1,5;x\r\nNA;"NA"\r\n',
  );
  await expect(writeCsv(af.fromDict({ a: [[1]] }))).rejects.toThrow('CSV cannot hold column "a"');
});

test.each(everyDType.filter(([dtype]) => !dtype.isNested() && dtype.kind !== "Binary"))(
  "%s survives with its schema",
  async (dtype, cells) => {
    const df = af.fromDict({ a: cells }, { schema: { a: dtype } });
    const text = await writeCsv(df);
    const back = await read(text, { schema: df.schema });
    expect(back.toDict({ bigint: true })).toEqual(df.toDict({ bigint: true }));
    expect(await writeCsv(back)).toBe(text);
  },
);

test("a row of millions of cells is refused", async () => {
  await expect(read(`a,b\n1,2\n${",".repeat(2 ** 21)}x\n`)).rejects.toThrow(
    /line 3.*more than 2097152 cells/,
  );
});
