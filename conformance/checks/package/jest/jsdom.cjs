/** @jest-environment jsdom */
const af = require("anyframe");
const { readCsv } = require("anyframe/io");
const { readFrame } = require("anyframe/read");

test("a component's test can compute and read", async () => {
  const df = await readCsv(Uint8Array.from("a\n1\n2\n", (letter) => letter.charCodeAt(0)));
  expect(readFrame(df.filter(af.col("a").gt(1))).rows()).toEqual([{ a: 2 }]);
});
