// Files that change under a reader, and destinations that are more than a plain file.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gunzipSync } from "node:zlib";
import * as af from "anyframe";
import * as entry from "anyframe/io";
import { afterAll, expect, test, vi } from "vitest";
import { openFile } from "./file-system/node-read.ts";

const io = { ...entry };
const folder = fs.mkdtempSync(join(tmpdir(), "anyframe-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const df = af.fromDict({ a: [1], b: [2] });
const csv = "a,b\n1,2\n";

test("a stream may reuse its buffer", async () => {
  async function* refilled() {
    const buffer = Buffer.alloc(4);
    for (const line of ["a,b\n", "1,2\n", "3,4\n"]) yield buffer.fill(line);
  }
  expect((await io.readCsv(refilled())).toDict()).toEqual({ a: [1, 3], b: [2, 4] });
});

test("a stream that stalls is left when the signal is aborted", async () => {
  const reading = io.readCsv(new ReadableStream(), { signal: AbortSignal.timeout(10) });
  await expect(reading).rejects.toHaveProperty("name", "TimeoutError");
});

test.each(["Csv", "Parquet", "Ipc"])("%s whose columns move between scan and collect", async (format) => {
  const path = at(`moved.${format}`);
  await io[`write${format}`](df, path);
  const scan = await io[`scan${format}`](path);
  await io[`write${format}`](df.select("b", "a"), path);
  await expect(scan.collect()).rejects.toThrow("has changed since it was opened");
});

test("a CSV scan reads the latest rows under the same header", async () => {
  fs.writeFileSync(at("latest.csv"), csv);
  const scan = await io.scanCsv(at("latest.csv"));
  fs.writeFileSync(at("latest.csv"), "a,b\n5,6\n7,8\n");
  expect((await scan.collect()).toDict()).toEqual({ a: [5, 7], b: [6, 8] });
});

test("a file may grow between two chunks, but not be replaced or rewritten", async () => {
  const path = at("during.csv");
  const secondChunk = async (change) => {
    fs.writeFileSync(path, "x".repeat(2 ** 19 + 3));
    const chunks = (await openFile(path)).chunks();
    await chunks.next();
    change();
    return String(Buffer.from((await chunks.next()).value));
  };
  expect(await secondChunk(() => fs.appendFileSync(path, "more"))).toBe("xxx");
  for (const length of [10, 2 ** 20])
    await expect(secondChunk(() => fs.writeFileSync(path, "y".repeat(length)))).rejects.toThrow(
      "has changed",
    );
  fs.writeFileSync(at("other"), "y".repeat(2 ** 19 + 3));
  await expect(secondChunk(() => fs.renameSync(at("other"), path))).rejects.toThrow("has changed");
});

test.runIf(process.getuid?.() === 0)("a replaced file keeps its owner", async () => {
  fs.writeFileSync(at("owned.csv"), "");
  fs.chownSync(at("owned.csv"), 1234, 5678);
  await io.writeCsv(df, at("owned.csv"));
  expect(fs.statSync(at("owned.csv"))).toMatchObject({ uid: 1234, gid: 5678, size: csv.length });
});

test("a dangling link gets its file, and a loop is an error", async () => {
  fs.symlinkSync("target.csv", at("dangling.csv"));
  await io.writeCsv(df, at("dangling.csv"));
  expect([fs.readlinkSync(at("dangling.csv")), fs.readFileSync(at("target.csv"), "utf8")]).toEqual([
    "target.csv",
    csv,
  ]);
  fs.symlinkSync("loop", at("loop"));
  await expect(io.writeCsv(df, at("loop"))).rejects.toThrow("form a loop");
});

test("a folder is no destination", async () => {
  await expect(io.writeCsv(df, `${at("out")}/`)).rejects.toThrow("names a folder");
  await expect(io.writeCsv(df, folder)).rejects.toThrow("EISDIR");
  expect(fs.existsSync(at("out"))).toBe(false);
});

test("text is compressed as its name says, or refused", async () => {
  await io.writeCsv(df, at("o.csv.gz"));
  await io.sinkNdjson(df, at("o.ndjson.gz"));
  expect(["o.csv.gz", "o.ndjson.gz"].map((name) => String(gunzipSync(fs.readFileSync(at(name)))))).toEqual([
    csv,
    '{"a":1,"b":2}\n',
  ]);
  await expect(io.writeCsv(df, at("o.csv.zst"))).rejects.toThrow("cannot write a .zst file");
});

test.skipIf(process.platform === "win32")(
  "a descriptor is written to, and its file is not replaced",
  async () => {
    fs.writeFileSync(at("log"), "before\n");
    const fd = fs.openSync(at("log"), "a");
    await io.writeCsv(df, `/dev/fd/${fd}`);
    fs.writeSync(fd, "after\n");
    fs.closeSync(fd);
    expect(fs.readFileSync(at("log"), "utf8")).toBe(`before\n${csv}after\n`);

    let printed = "";
    const write = vi.spyOn(process.stdout, "write").mockImplementation((part, done) => {
      printed += Buffer.from(part);
      done();
      return true;
    });
    await io.writeCsv(df, "/dev/stdout").finally(() => write.mockRestore());
    expect(printed).toBe(csv);
  },
);

test("a filtered scan holds its result, not the file", { timeout: 60_000 }, async () => {
  setFlagsFromString("--expose-gc");
  const heapUsed = () => {
    runInNewContext("gc")();
    return process.memoryUsage().heapUsed;
  };
  const lines = (length) => Array.from({ length }, (_, row) => `${row % 100},${row}${"x".repeat(1000)}\n`);
  fs.writeFileSync(at("wide.csv"), `k,s\n${lines(20_000).join("")}`);
  const scan = await io.scanCsv(at("wide.csv"), { inferSchemaLength: 10 });
  const before = heapUsed();
  const kept = await scan.filter(af.col("k").eq(0)).collect();
  expect(heapUsed() - before).toBeLessThan(5e6);
  expect(kept.toDict().s.at(-1)).toBe(`19900${"x".repeat(1000)}`);
});
