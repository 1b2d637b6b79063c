import * as af from "anyframe";
import * as entry from "anyframe/io";
import fc from "fast-check";
import { expect, test } from "vitest";

const io = { ...entry };
const settings = { seed: 20_240_229, numRuns: 150 };

const PIECES = [
  ",",
  ";",
  "|",
  "\t",
  '"',
  "\n",
  "\r",
  " ",
  "'",
  "=",
  "#",
  "a",
  "b",
  "1",
  "NA",
  "é",
  "😀",
  "sep=",
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));
const day = fc.integer({ min: -1e5, max: 1e5 }).map((days) => new Date(days * 86_400_000));

const KINDS = [
  [af.String, text],
  [af.String, fc.constantFrom("a|b|c", "d;e;f", "g,h,i", "j\tk\tl", "1,2,3\n4,5,6")],
  [af.Int64, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  [af.Float64, fc.double({ noNaN: true, noDefaultInfinity: true })],
  [af.Boolean, fc.boolean()],
  [af.Date, day],
];

const frames = fc.integer({ min: 1, max: 6 }).chain((height) => {
  const column = fc.constantFrom(...KINDS).chain(([dtype, cell]) =>
    fc.record({
      name: text.filter((name) => name !== ""),
      dtype: fc.constant(dtype),
      cells: fc.array(fc.option(cell), { minLength: height, maxLength: height }),
    }),
  );
  return fc.uniqueArray(column, { minLength: 1, maxLength: 4, selector: ({ name }) => name });
});

const frameOf = (columns) =>
  af.fromDict(new Map(columns.map(({ name, cells }) => [name, cells])), {
    schema: new Map(columns.map(({ name, dtype }) => [name, dtype])),
  });
const contentOf = (df) => [df.columns, String(df.schema), df.rows({ bigint: true })];

const csvOptions = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  lineTerminator: fc.constantFrom("\n", "\r\n", "\r"),
  includeBom: fc.boolean(),
});

test.each([
  ["Csv", csvOptions],
  ["Json", fc.record({ orient: fc.constantFrom("records", "columns") })],
  ["Ndjson", fc.constant({})],
  ["Parquet", fc.record({ rowGroupSize: fc.integer({ min: 1, max: 6 }) })],
  ["Ipc", fc.record({ format: fc.constantFrom("file", "stream") })],
])("whatever write%s writes reads back", { timeout: 60_000 }, (format, anyOptions) =>
  fc.assert(
    fc.asyncProperty(frames, anyOptions, async (columns, options) => {
      const df = frameOf(columns);
      const saved = await io[`write${format}`](df, { ...options });
      // Only the dtypes are given, and only for text: the separator and the header are guessed.
      const schemaOverrides = typeof saved === "string" ? df.schema : undefined;
      const back = await io[`read${format}`](Buffer.from(saved), { schemaOverrides, onWarning: expect.fail });
      expect(contentOf(back)).toEqual(contentOf(df));
    }),
    settings,
  ),
);

async function* cut(whole, sizes) {
  for (let [at, turn] = [0, 0]; at < whole.length; at += sizes[turn++ % sizes.length])
    yield whole.slice(at, at + sizes[turn % sizes.length]);
}

test("a CSV gives the same frame however its bytes or its text are chunked", { timeout: 60_000 }, () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  return fc.assert(
    fc.asyncProperty(frames, csvOptions, sizes, async (columns, options, sizes) => {
      const csv = await io.writeCsv(frameOf(columns), { ...options });
      const read = async (source) => contentOf(await io.readCsv(source, { onWarning: () => undefined }));
      const whole = await read(Buffer.from(csv));
      expect(await read(cut(Buffer.from(csv), sizes))).toEqual(whole);
      expect(await read(cut(csv, sizes))).toEqual(whole);
    }),
    settings,
  );
});

// A stream is joined before it is parsed, so the parser's own cuts are met by moving the rows across one.
test("rows read the same wherever the parser's chunks cut them", { timeout: 60_000 }, () => {
  const rows = fc.array(fc.option(text), { minLength: 4, maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(rows, csvOptions, fc.nat(40), async (cells, options, before) => {
      const s = ["x".repeat(2 ** 19 - 8 - before), ...cells];
      const df = af.fromDict({ s, n: Array.from(s.keys()) });
      expect((await io.readCsv(Buffer.from(await io.writeCsv(df, { ...options })))).toDict()).toEqual(
        df.toDict(),
      );
    }),
    { ...settings, numRuns: 25 },
  );
});
