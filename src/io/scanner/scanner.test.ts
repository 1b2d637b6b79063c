import * as af from "anyframe";
import { readCsv, readJson, readNdjson, scanCsv, scanNdjson, writeCsv, writeNdjson } from "anyframe/io";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { dropWorkspace, sharedWorkspace } from "./workspace.ts";

const settings = { seed: 20_250_131, numRuns: 200 };
const slow = { timeout: 60_000 };
const quiet = { onWarning: () => undefined };

function use(path) {
  vi.unstubAllGlobals();
  if (path === "plain") vi.stubGlobal("WebAssembly", undefined);
  dropWorkspace();
  expect(sharedWorkspace().simd === undefined).toBe(path === "plain");
}

afterEach(() => use("SIMD"));

const contentOf = (df) => [String(df.schema), df.rows({ bigint: true })];
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { ...settings, numRuns });
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(""));
const digits = (minLength, maxLength) =>
  fc.array(fc.nat(9), { minLength, maxLength, size: "max" }).map((all) => all.join(""));
const text = joined(
  [
    "a",
    "é",
    "😀",
    '"',
    "\\",
    ",",
    "\n",
    "\r",
    " ",
    "\u3000",
    "'",
    "=",
    "NA",
    "null",
    "sixteen bytes, or more",
  ],
  5,
);
const instant = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-30"), noInvalidDate: true });

describe.each(["SIMD", "plain"])("on the %s path", (path) => {
  test("a decimal is the float that Number gives", async () => {
    use(path);
    const decimal = fc.tuple(fc.constantFrom("", "-"), fc.nat(), fc.nat(9), digits(1, 20));
    const cells = [
      ...sample(decimal, 3000).map(
        ([sign, whole, cut, places]) => `${sign}${Math.floor(whole / 10 ** cut)}.${places}`,
      ),
      // These lie halfway between two floats, or next to that.
      ...["0625", "0626", "0624", "1875"].map((places) => `562949953421312.${places}`),
      ...["5", "49", "51"].map((places) => `4503599627370497.${places}`),
    ];
    const expected = { a: cells.map(Number) };
    expect((await readCsv(Buffer.from(`a\n${cells.join("\n")}`))).toDict()).toEqual(expected);
    expect((await readNdjson(Buffer.from(cells.map((cell) => `{"a":${cell}}\n`).join("")))).toDict()).toEqual(
      expected,
    );
  });

  test("dates and datetimes are those of Date, read and written", async () => {
    use(path);
    const instants = [...sample(instant, 1000), new Date("2000-02-29"), new Date(-1)];
    const iso = instants.map((date) => date.toISOString());
    const rows = iso.map((at) => `${at.slice(0, 10)},${at.slice(0, -1)},${at.replace("Z", "+00:00")}\n`);
    const saved = `day,wall,utc\n${rows.join("")}`;
    const schema = { day: af.Date, wall: af.Datetime("ms"), utc: af.Datetime("ms", "UTC") };
    const df = await readCsv(Buffer.from(saved), { schema });
    expect(df.toDict()).toEqual({
      day: iso.map((at) => new Date(at.slice(0, 10))),
      wall: instants,
      utc: instants,
    });
    expect(await writeCsv(df)).toBe(saved);
    const shifted = await readCsv(
      Buffer.from("a\n2024-01-01T00:00:00-03:30\n2024-01-01 00:00:00.25+05:45\n"),
    );
    expect(shifted.toDict().a).toEqual([new Date("2024-01-01T03:30Z"), new Date("2023-12-31T18:15:00.25Z")]);
    for (const cell of [
      "1900-02-29",
      "2024-04-31",
      "2024-13-01",
      "2024-00-10",
      "2024-01-01T24:00:00",
      "2024-01-01T00:00:60",
    ])
      expect((await readCsv(Buffer.from(`a\n${cell}\n`), quiet)).toDict()).toEqual({ a: [cell] });
  });

  test("text survives whether or not it repeats, across blocks", slow, async () => {
    use(path);
    const few = [null, ...sample(text, 300)];
    const rows = Array.from({ length: 36_000 }, (_, row) => row);
    const data = {
      repeated: rows.map((row) => few[row % few.length]),
      distinct: rows.map((row) => (row % 7 === 0 ? null : `${few[row % few.length]} is row ${row}`)),
      late: rows.map((row) => (row < 35_000 ? null : "x")),
      widened: rows.map((row) => (row < 35_000 ? row : row + 0.5)),
    };
    const df = af.fromDict(data);
    for (const back of [
      await readCsv(Buffer.from(await writeCsv(df))),
      await readNdjson(Buffer.from(await writeNdjson(df))),
    ]) {
      expect(JSON.stringify(back.toDict()) === JSON.stringify(data)).toBe(true);
      expect(back.getColumn("repeated").nUnique()).toBe(new Set(few).size);
    }
  });

  test("lines of JSON give what the same records give as an array", slow, () => {
    use(path);
    const value = fc.oneof(
      text.map((string) => JSON.stringify(string)),
      fc.integer().map(String),
      fc.constantFrom("null", "true", "false", "1.5", "1.0", "-0", "2e3", "NaN", "9007199254740993"),
      fc.constantFrom('"\\u00e9\\/\\b"', '"\\ud800"', "[1, 2]", "[]", '{"k":"}"}'),
    );
    const member = fc.tuple(
      fc.constantFrom('"a"', '"b"', '"\\u0061"', '"2020"', '"a key of more than sixteen bytes"'),
      fc.constantFrom(":", ": ", " :\t"),
      value,
    );
    const record = fc
      .array(member, { maxLength: 4 })
      .map((members) => `{${members.map((parts) => parts.join(""))}}`);
    return fc.assert(
      fc.asyncProperty(
        fc.array(record, { maxLength: 3 }),
        fc.constantFrom("\n", "\r\n", "\n \n", "\r"),
        async (records, lineBreak) => {
          const expected = contentOf(await readJson(Buffer.from(`[${records}]`)));
          const lines = Buffer.from(records.join(lineBreak));
          expect(contentOf(await readNdjson(lines))).toEqual(expected);
          expect(contentOf(await (await scanNdjson(lines)).collect())).toEqual(expected);
        },
      ),
      settings,
    );
  });

  test("rows that are longer or more numerous than the workspace holds", slow, async () => {
    use(path);
    const long = 'é"'.repeat(200_000);
    const df = af.fromDict({ s: ["a", long, "b"], n: [1, 2, 3] });
    expect((await readCsv(Buffer.from(await writeCsv(df)))).toDict()).toEqual(df.toDict());
    expect((await readNdjson(Buffer.from(await writeNdjson(df)))).toDict()).toEqual(df.toDict());
    const ragged = await readCsv(
      Buffer.from(`${Array.from({ length: 20 }, (_, at) => `c${at}`)}\n${"1\n".repeat(20_000)}`),
      { allowRaggedRows: true, separator: "," },
    );
    expect([ragged.getColumn("c0").sum(), ragged.getColumn("c19").nullCount()]).toEqual([20_000, 20_000]);
    const gap = await readCsv(Buffer.from(`a\n1\n${"\n".repeat(300_000)}2\n`));
    expect([gap.height, gap.getColumn("a").sum()]).toEqual([300_002, 3]);
  });

  test("a late cell that is no category is named with its line", async () => {
    use(path);
    const saved = Buffer.from(`a\n${"lo\nhi\nNA\n".repeat(40_000)}mid\n`);
    const schema = { a: af.Enum(["hi", "lo"]) };
    await expect(readCsv(saved, { schema })).rejects.toThrow('line 120002, column 1: "mid"');
    expect((await readCsv(saved, { schema, nRows: 120_000 })).tail(3).toDict()).toEqual({
      a: ["lo", "hi", null],
    });
  });

  test("reads that run at once keep their own cells", async () => {
    use(path);
    const sum = async (value) => {
      const lf = await scanCsv(Buffer.from(`a,b\n${`${value},some text\n`.repeat(30_000)}`), {
        inferSchemaLength: 9,
      });
      return (await lf.collect()).getColumn("a").sum();
    };
    expect(await Promise.all([sum(1), sum(22)])).toEqual([30_000, 660_000]);
  });

  test.each(["c080", "e080af", "eda080", "f08f8080", "f4908080", "f5808080", "e282", "80", "c3a9a9"])(
    "the bytes %s are not UTF-8",
    async (hex) => {
      use(path);
      const bytes = Buffer.concat([Buffer.from("a\né\n"), Buffer.from(hex, "hex")]);
      await expect(readCsv(bytes)).rejects.toThrow(/line 3, column \d: the text is not valid UTF-8/);
    },
  );
});

test("numbers are written as String spells them", async () => {
  const decimal = fc
    .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(12))
    .map(([all, cut, places]) => Math.trunc(all / 10 ** cut) / 10 ** places + 0);
  const floats = [...sample(decimal, 3000), 1e-6, 1e-7, 9_999_999.99999999, 1e7, 0.1 + 0.2, 0];
  const integers = floats.map((value) => Math.trunc(value) + 0);
  const df = af.fromDict({ floats, integers }, { schema: { floats: af.Float64, integers: af.Int64 } });
  const lines = (await writeCsv(df, { includeHeader: false })).trimEnd().split("\n");
  expect(lines).toEqual(floats.map((value, row) => `${value},${integers[row]}`));
});

test.each([
  ["CSV", writeCsv, readCsv],
  ["NDJSON", writeNdjson, readNdjson],
])("damaged %s gives the same frame or the same ParseError on both paths", slow, async (_, write, read) => {
  const row = fc.record({ s: text, n: fc.option(fc.integer()), x: fc.nat().map((n) => n / 64), at: instant });
  const saved = Buffer.from(await write(af.fromDicts(sample(row, 12))));
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",\r\n\\{}[:-.0 '))), { maxLength: 3 }),
  );
  const files = sample(
    fc.tuple(fc.array(damage, { minLength: 1, maxLength: 3 }), fc.option(fc.nat(saved.length), { freq: 2 })),
    400,
  ).map(([damages, cut]) => {
    const bytes = [...saved];
    for (const [at, removed, inserted] of damages) bytes.splice(at % bytes.length, removed, ...inserted);
    return Uint8Array.from(bytes.slice(0, cut ?? undefined));
  });
  const outcomes = async (path) => {
    use(path);
    const all = [];
    for (const file of files) {
      const refusal = (error) => (error instanceof af.ParseError ? error.message : Promise.reject(error));
      all.push(await read(file, quiet).then(contentOf, refusal));
    }
    return all;
  };
  const withSimd = await outcomes("SIMD");
  expect(await outcomes("plain")).toEqual(withSimd);
  expect(new Set(withSimd.map((outcome) => typeof outcome))).toEqual(new Set(["string", "object"]));
});
