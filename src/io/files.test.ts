import {
  chmodSync,
  createReadStream,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as af from "anyframe";
import * as entry from "anyframe/io";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { browserAliases } from "../../conformance/checks/browser-aliases.ts";

const io = { ...entry };
const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
afterAll(() => rmSync(folder, { recursive: true }));

const text = "a,b\n1,x\n2,\n";
const expected = { a: [1, 2], b: ["x", null] };

test("every kind of source", async () => {
  const path = join(folder, "source.csv");
  writeFileSync(path, text);
  const bytes = new TextEncoder().encode(text);
  const blob = new Blob([text]);
  for (const source of [
    path,
    pathToFileURL(path),
    bytes,
    bytes.buffer,
    blob,
    blob.stream(),
    createReadStream(path),
  ])
    expect((await io.readCsv(source)).toDict()).toEqual(expected);
  await expect(io.readCsv(join(folder, "absent.csv"))).rejects.toThrow(/readCsv: cannot read .*absent.csv/);
  await expect(io.readCsv(7)).rejects.toThrow(af.InvalidOperationError);
});

test("URLs, with and without range requests", async () => {
  const parquet = await io.writeParquet(af.fromDict(expected));
  const server = createServer(({ url, headers }, response) => {
    const [start, end] = headers.range?.match(/\d+/g).map(Number) ?? [];
    if (url === "/csv") response.end(text);
    else if (url === "/whole") response.end(parquet);
    else if (url !== "/ranges") response.writeHead(404).end();
    else
      response
        .writeHead(206, { "Content-Range": `bytes ${start}-${end}/${parquet.length}` })
        .end(parquet.subarray(start, end + 1));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const at = (path) => new URL(path, `http://127.0.0.1:${server.address().port}`);
  try {
    expect((await io.readCsv(at("/csv"))).toDict()).toEqual(expected);
    for (const path of ["/whole", "/ranges"])
      expect((await io.readParquet(at(path))).toDict()).toEqual(expected);
    await expect(io.readCsv(at("/absent"))).rejects.toThrow("status 404");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test.each(["typedarray", "arquero", "danfo", "polars", "arrow", "flechette", "rows"])(
  "into and out of %s",
  async (backend) => {
    const df = await io.readCsv(Buffer.from(text), { backend });
    for (const format of ["Csv", "Json", "Ndjson", "Parquet", "Ipc"]) {
      const path = join(folder, `${backend}.${format}`);
      await io[`write${format}`](df, path);
      const back = await io[`read${format}`](path, { backend });
      expect([back.implementation, back.schema.dtypes(), back.toDict()]).toEqual([
        backend,
        [af.Int64, af.String],
        expected,
      ]);
      expect(af.fromNative(back.toNative()).toDict()).toEqual(expected);
      if (format === "Json") continue;
      await io[`sink${format}`](
        (await io[`scan${format}`](path, { backend })).filter(af.col("a").lt(2)),
        path,
      );
      expect((await io[`read${format}`](path)).toDict()).toEqual({ a: [1], b: ["x"] });
    }
  },
);

test("a plan gives the same answer over batches as over the whole frame", async () => {
  const df = af.fromDict({ a: [5, 1, 4, 2, 3, 9, 7] });
  const scan = await io.scanParquet(await io.writeParquet(df, { rowGroupSize: 2 }));
  const a = af.col("a");
  for (const query of [
    (lf) =>
      lf
        .filter(a.gt(1))
        .withColumns({ b: a.mul(2) })
        .slice(1, 4)
        .head(3),
    (lf) => lf.filter(a.gt(a.mean())),
    (lf) => lf.withColumns({ sum: a.cumSum() }).tail(2),
    (lf) => lf.select(af.lit(1)),
    (lf) => lf.select(af.len()),
    (lf) => lf.filter(a.gt(99)),
    (lf) => lf.join(lf.filter(a.lt(3)), { on: "a" }),
  ]) {
    expect((await query(scan).collect()).toDict()).toEqual(query(df).toDict());
    expect(await io.writeCsv(query(scan))).toBe(await io.writeCsv(query(df)));
  }
});

test("a failed or aborted write leaves the earlier file whole, and nothing else", async () => {
  const own = mkdtempSync(join(folder, "atomic-"));
  const path = join(own, "out.csv");
  writeFileSync(path, text);
  const scan = await io.scanParquet(
    await io.writeParquet(af.fromDict({ a: ["1", "x"] }), { rowGroupSize: 1 }),
  );
  await expect(io.sinkCsv(scan.select(af.col("a").cast(af.Int8)), path)).rejects.toThrow(
    af.InvalidOperationError,
  );
  await expect(io.sinkCsv(scan, path, { signal: AbortSignal.abort() })).rejects.toThrow("abort");
  await expect(io.writeCsv(af.fromDict({ a: [1, "x"] }), path)).rejects.toThrow("dtype Object");
  expect([readdirSync(own), readFileSync(path, "utf8")]).toEqual([["out.csv"], text]);
});

test("a replaced file keeps its permissions and its links", async () => {
  const [path, link] = [join(folder, "kept.csv"), join(folder, "link.csv")];
  writeFileSync(path, text);
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  await io.writeCsv(af.fromDict({ z: [1] }), link);
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual(
    ["z\n1\n", 0o640, true],
  );
});

test("the browser entry bundles without Node, and the main one without the formats", () => {
  const inputsOf = (entry) =>
    Object.keys(
      buildSync({
        entryPoints: [join(import.meta.dirname, entry)],
        bundle: true,
        format: "esm",
        platform: "browser",
        alias: browserAliases,
        write: false,
        metafile: true,
      }).metafile.inputs,
    ).join();
  expect(inputsOf("../entries/io.ts")).toContain("hyparquet");
  expect(inputsOf("../entries/index.ts")).not.toMatch(/hyparquet|@uwdata|src\/io/);
});
