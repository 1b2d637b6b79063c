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
