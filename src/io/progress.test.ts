import * as af from "anyframe";
import * as entry from "anyframe/io";
import { expect, test } from "vitest";

const io = { ...entry };
const ROWS = 140_000;
const df = af
  .fromDict({ n: Int32Array.from({ length: ROWS }, (_, row) => row) })
  .withColumns({ s: af.lit("é") });

/** What a listener is told. It checks that the counts never go back. */
async function reports(run) {
  const seen = [];
  await run({ onProgress: (progress) => seen.push(progress) });
  for (const count of ["bytes", "rows"]) {
    const counts = seen.map((progress) => progress[count]);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  }
  return seen;
}

test.each(["Csv", "Ndjson", "Parquet", "Ipc"])(
  "%s is reported as it is written, read and queried",
  async (format) => {
    let file = new Blob([]);
    const writing = await reports(async (options) => {
      file = new Blob([await io[`write${format}`](df, options)]);
    });
    expect(writing.length).toBeGreaterThan(1);
    expect(writing.at(-1)).toEqual({ bytes: file.size, totalBytes: undefined, rows: ROWS });
    const query = (await io[`scan${format}`](file)).filter(af.col("n").mod(2).eq(0)).select(af.len());
    const reading = await reports((options) => io[`read${format}`](file, options));
    // Two queries on one scan are counted apart.
    const querying = await Promise.all([0, 1].map(() => reports((options) => query.collect(options))));
    for (const seen of [reading, ...querying]) {
      expect(seen.some(({ bytes }) => bytes > 0 && bytes < file.size)).toBe(true);
      expect(seen.at(-1)).toEqual({ bytes: file.size, totalBytes: file.size, rows: ROWS });
    }
  },
);

test("a listener's error ends the work and reaches the caller", async () => {
  const error = new RangeError("enough");
  const onProgress = () => {
    throw error;
  };
  const bytes = await io.writeParquet(df.head());
  await expect(io.readParquet(bytes, { onProgress })).rejects.toBe(error);
  await expect((await io.scanParquet(bytes)).collect({ onProgress })).rejects.toBe(error);
  await expect(io.writeParquet(df.head(), { onProgress })).rejects.toBe(error);
  await expect(io.scanParquet(bytes, { onProgress })).rejects.toThrow("give onProgress to collect");
  await expect(df.lazy().collect({ onProgress: 1 })).rejects.toThrow("onProgress must be a function");
});

test("a watched read still follows its signal", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("stop")) };
  await expect(io.readParquet(await io.writeParquet(df.head()), options)).rejects.toThrow("stop");
});
