// What the CSV reader makes of files that could be read in more than one way.
import * as af from "anyframe";
import { readCsv, scanCsv } from "anyframe/io";
import { describe, expect, test, vi } from "vitest";

async function read(text, { name = "data", ...options } = {}) {
  const warnings = [];
  const file = new File([text], name);
  const df = await readCsv(file, { ...options, onWarning: (message) => warnings.push(message) });
  const scan = await scanCsv(file, { ...options, onWarning: () => undefined });
  expect((await scan.collect()).toDict()).toEqual(df.toDict());
  return { columns: df.toDict(), warnings };
}

describe("a file with one sensible reading gets it, without a warning", () => {
  test.each([
    ["id,tags\n1,a|b|c\n2,d|e|f\n", {}, { id: [1, 2], tags: ["a|b|c", "d|e|f"] }],
    ["id,tags\nx,a|b|c\ny,d|1|2\n", {}, { id: ["x", "y"], tags: ["a|b|c", "d|1|2"] }],
    ["id,tags\n\nx,a|b|c\ny,d|e|f\n", {}, { id: ["x", "y"], tags: ["a|b|c", "d|e|f"] }],
    [
      "name;address\nAnn;1 Elm Rd, Ely, UK\nBo;2 Oak St, Bath, UK\n",
      {},
      { name: ["Ann", "Bo"], address: ["1 Elm Rd, Ely, UK", "2 Oak St, Bath, UK"] },
    ],
    [
      "film\tgenres\nA\tDrama,Crime,War\nB\tComedy,Drama,Music\n",
      {},
      { film: ["A", "B"], genres: ["Drama,Crime,War", "Comedy,Drama,Music"] },
    ],
    ['id;text\n1;"a,b,c\nd,e,f\ng,h,i"\n', {}, { id: [1], text: ["a,b,c\nd,e,f\ng,h,i"] }],
    ["a,b,c\tn\nx,y,z\t1\n", {}, { "a,b,c": ["x,y,z"], n: [1] }],
    ['c,"a;b;d"\n1,"x;y;z"\n', {}, { c: [1], "a;b;d": ["x;y;z"] }],
    ["Last, first, title;n\nLee, Ann, Dr;1\n", {}, { "Last, first, title": ["Lee, Ann, Dr"], n: [1] }],
    ["1,5;2,5\n3,5;4,5\n", { hasHeader: false }, { column_1: [1.5, 3.5], column_2: [2.5, 4.5] }],
    ["1,a|b|c\n", { hasHeader: false, name: "a.csv" }, { column_1: [1], column_2: ["a|b|c"] }],
    ["tags\na|b|c\nd|e|f\n", { name: "a.csv" }, { tags: ["a|b|c", "d|e|f"] }],
    ["tags\na,b,c\nd,e,f\n", { name: "a.TSV.gz" }, { tags: ["a,b,c", "d,e,f"] }],
    ["a,b\n1,2\n", { name: "misnamed.tsv" }, { a: [1], b: [2] }],
    ["price\n1,5\n2,25\n", {}, { price: [1.5, 2.25] }],
    ["Sales, 2024\nname;price\nAnn;1,5\nBo;2,5\n", {}, { name: ["Ann", "Bo"], price: [1.5, 2.5] }],
    ["wt\tht\nr1\t61\t170\n", {}, { column_1: ["r1"], wt: [61], ht: [170] }],
    ["wt\tht\nr1\tNA\tNA\nr2\t61\t170\n", {}, { column_1: ["r1", "r2"], wt: [null, 61], ht: [null, 170] }],
    ['"wt","ht"\n"1",61,170\n', {}, { column_1: [1], wt: [61], ht: [170] }],
    ['"wt" "ht"\n"r 1" 61 170\n', {}, { column_1: ["r 1"], wt: [61], ht: [170] }],
    ["a\tb\n1\t2\t\n", {}, { a: [1], b: [2] }],
  ])("%j with %j", async (text, options, columns) => {
    expect(await read(text, options)).toEqual({ columns, warnings: [] });
  });
});

test.each([
  ["a;b,c\nx;y,z\n", { a: ["x"], "b,c": ["y,z"] }, /both ";" and ",".*pass separator/],
  ["People\na,b,c\nx,y,z\n", { a: ["x"], b: ["y"], c: ["z"] }, /"People" was skipped as a title.*skipRows/],
  [
    "wt,ht\nr1,6,7\nr2,8,9\n",
    { column_1: ["r1", "r2"], wt: [6, 8], ht: [7, 9] },
    /row name.*allowRaggedRows/,
  ],
])("%j has a second reading, which a warning names", async (text, columns, warning) => {
  expect(await read(text)).toEqual({ columns, warnings: [expect.stringMatching(warning)] });
});

test("a warning goes to the console by default", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  await readCsv(new File(["a;b,c\nx;y,z\n"], "two.csv"));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^anyframe: two.csv: both/)]]);
  warn.mockRestore();
});

test.each(["id,tags\n1,a|b|c\n2,d|e|f\n3,g|h|i\n4,j|k|l,m\n", "a,b\n1,2,3\n4,5,6\n", "a\n1\n2,3\n"])(
  "a ragged row in %j is an error, not a reason for another reading",
  (text) => expect(read(text)).rejects.toThrow(af.ParseError),
);

test("Mac Roman is told from Windows-1252", async () => {
  const cells = async (text) => (await read(Buffer.from(`a\n${text}\n`, "latin1"))).columns.a;
  expect(await cells("caf\x8e\nZ\x9frich\nM\x87laga")).toEqual(["café", "Zürich", "Málaga"]);
  expect(await cells("\x8akoda\x92s\nMilo\x9a\ntotal\x87")).toEqual(["Škoda’s", "Miloš", "total‡"]);
});

describe("local numbers and dates", () => {
  const file = (cells, separator = ",") =>
    `a${separator}b\n${cells.map((cell) => `"${cell}"${separator}x\n`).join("")}`;
  const days = (...dates) => dates.map((date) => new Date(date));

  test.each([
    [["1,250.5", "7"], ",", [1250.5, 7]],
    [["1.250,5", "-3,25"], ";", [1250.5, -3.25]],
    [["1,234,567", "12,34,567"], ",", [1_234_567, 1_234_567]],
    [["1 250", "1'250"], ";", [1250, 1250]],
    [["1,5", "2"], ",", [1.5, 2]],
    [["2015/01/31"], ",", days("2015-01-31")],
    [["31.12.2024", "1.2.2024"], ";", days("2024-12-31", "2024-02-01")],
    [["01/02/2024", "13/02/2024"], ",", days("2024-02-01", "2024-02-13")],
    [["01/02/2024", "02/13/2024"], ",", days("2024-01-02", "2024-02-13")],
    [["5 Mar 2024", "September 6, 2024"], ",", days("2024-03-05", "2024-09-06")],
    [["1/31/2024 12:05 AM", "2/1/2024 1:05:09 PM"], ",", days("2024-01-31T00:05Z", "2024-02-01T13:05:09Z")],
  ])("%j has one reading", async (cells, separator, values) => {
    const outcome = async (localFormats) => {
      const { columns, warnings } = await read(file(cells, separator), { localFormats });
      return [columns.a, warnings];
    };
    expect(await outcome(true)).toEqual([values, []]);
    expect(await outcome(false)).toEqual([cells, []]);
    expect(await outcome(undefined)).toEqual([
      cells,
      [expect.stringMatching(/column "a".*localFormats: true/)],
    ]);
  });

  test.each([
    ["01/02/2024", "dayFirst", new Date("2024-02-01"), new Date("2024-01-02")],
    ["1,234", "decimalComma", 1.234, 1234],
  ])("%s has two, and %s chooses", async (cell, option, ifTrue, ifFalse) => {
    const withOption = (value) => read(file([cell]), { localFormats: true, [option]: value });
    const { columns, warnings } = await withOption(undefined);
    expect([columns.a, warnings]).toEqual([[cell], [expect.stringMatching(`"${cell}".*${option}`)]]);
    expect([(await withOption(true)).columns.a, (await withOption(false)).columns.a]).toEqual([
      [ifTrue],
      [ifFalse],
    ]);
  });

  test.each([
    ["31/02/2024"],
    ["13/01/2024", "01/13/2024"],
    ["1,23,4"],
    ["192.168.100.200"],
    ["007"],
    ["5 Foo 2024"],
  ])("%s has none", async (...cells) => {
    const { columns, warnings } = await read(file(cells), { localFormats: true });
    expect([columns.a, warnings]).toEqual([cells, []]);
  });

  test("a declared dtype takes them too", async () => {
    const options = { localFormats: true, schemaOverrides: { a: af.Decimal(9, 2) } };
    expect((await read(file(["1,250.50"]), options)).columns.a).toEqual(["1250.50"]);
  });

  test("a cell far down the file settles the order", async () => {
    const cells = [...new Array(20_000).fill("01/02/2024"), "01/13/2024"];
    const df = await readCsv(Buffer.from(file(cells)), { localFormats: true, onWarning: expect.fail });
    expect(df.head(1).toDict().a).toEqual(days("2024-01-02"));
  });
});

test.each([
  ["id,n\n1,5\n2,6\nTotal,11\n", /column "id".*"Total" stands among numbers.*nRows/],
  [`n\n${"1\n".repeat(5)}#DIV/0!\n${"2\n".repeat(5)}`, /"#DIV\/0!" stands among numbers/],
  ["name,wt\n,kg\nAnn,61\nBo,70\n", /column "wt".*"kg" stands among numbers.*nullValues/],
  ["day,s\nDatum,x\n2024-01-01,y\n2024-01-02,z\n", /column "day".*"Datum" stands among dates/],
])("the one cell that keeps a column of %j text is named", async (text, warning) => {
  expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
  expect((await read(text, { inferSchema: false })).warnings).toEqual([]);
});

test("negatives as ledgers and word processors write them, and full-width digits", async () => {
  const text = 'a,b,c,d,year\n−4,"(1,250.5)",4-,１２．５,(2019)\n3,2,1,2,(2020)\n';
  const columns = { a: [-4, 3], b: [-1250.5, 2], c: [-4, 1], d: [12.5, 2], year: ["(2019)", "(2020)"] };
  expect(await read(text, { localFormats: true })).toEqual({ columns, warnings: [] });
  expect((await read(text)).warnings).toEqual(Array(4).fill(expect.stringContaining("localFormats")));
});

test("a row of totals is named, if it is the sum of the others", async () => {
  const saved = (total) => `name,price\nAnn,0.1\nBo,\nCy,0.2\nTotal,${total}\n`;
  expect((await read(saved(0.3))).warnings).toEqual([expect.stringMatching(/"Total".*nRows: 3/)]);
  expect((await read(saved(0.4))).warnings).toEqual([]);
});
