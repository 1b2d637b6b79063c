import { createServer } from "node:http";
import * as af from "anyframe";
import { readCsv, readParquet, scanCsv, scanParquet, writeParquet } from "anyframe/io";
import { expect, onTestFinished, test } from "vitest";

async function serve(handle) {
  const server = createServer(handle);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return new URL(`http://127.0.0.1:${server.address().port}/data`);
}

function sendRange(bytes, { headers }, response, more = {}) {
  const [start, end] = headers.range.match(/\d+/g).map(Number);
  response
    .writeHead(206, { "Content-Range": `bytes ${start}-${end}/${bytes.length}`, ...more })
    .end(bytes.subarray(start, end + 1));
}

test("a server that stalls is left when the signal is aborted", async () => {
  const url = await serve((_, response) => response.write("a,b\n"));
  for (const read of [readCsv, scanCsv, readParquet])
    await expect(read(url, { signal: AbortSignal.timeout(30) })).rejects.toHaveProperty(
      "name",
      "TimeoutError",
    );
});

test("a scan's signal ends with its opening, and that of collect takes over", async () => {
  const bytes = await writeParquet(af.fromDict({ a: [1] }));
  let stalls = false;
  const url = await serve((request, response) => stalls || sendRange(bytes, request, response));
  const opening = new AbortController();
  const scan = await scanParquet(url, { signal: opening.signal });
  opening.abort();
  stalls = true;
  await expect(scan.collect({ signal: AbortSignal.timeout(30) })).rejects.toHaveProperty(
    "name",
    "TimeoutError",
  );
  stalls = false;
  expect((await scan.collect()).toDict()).toEqual({ a: [1] });
});

test("a response that is cut short is our error", async () => {
  const url = await serve((_, response) =>
    response.writeHead(200, { "Content-Length": 100 }).write("a,b\n1,2\n", () => response.destroy()),
  );
  const error = await readCsv(url).catch((error) => error);
  expect([error.name, error.message]).toEqual([
    "InvalidOperationError",
    expect.stringContaining("cut short"),
  ]);
});

test("a password is sent as Basic authentication, and shows in no error", async () => {
  const url = await serve(({ headers }, response) =>
    headers.authorization === `Basic ${btoa("ann:p@ss")}`
      ? response.end("a\n1\n")
      : response.writeHead(401).end(),
  );
  Object.assign(url, { username: "ann", password: "p@ss" });
  expect((await readCsv(url)).toDict()).toEqual({ a: [1] });
  url.password = "secret";
  const error = await readCsv(url).catch((error) => error);
  expect(error.message).toContain("status 401");
  expect(`${error.stack} ${error.cause}`).not.toContain("secret");
});

test("Parquet's ranges are merged, and a 503 is retried", async () => {
  const n = Array.from({ length: 200 }, (_, row) => row);
  const bytes = await writeParquet(af.fromDict({ a: n, b: n, c: n, d: n }), { rowGroupSize: 10 });
  let requests = 0;
  const url = await serve((request, response) =>
    ++requests === 3 ? response.writeHead(503).end() : sendRange(bytes, request, response),
  );
  expect((await readParquet(url, { columns: ["d", "a", "b"] })).toDict()).toEqual({ d: n, a: n, b: n });
  // The size, the footer, the failure and the data.
  expect(requests).toBe(4);
});

test("a file that is replaced on the server is noticed", async () => {
  const versions = await Promise.all([1, 2].map((a) => writeParquet(af.fromDict({ a: [a] }))));
  let version = 0;
  const url = await serve((request, response) =>
    request.headers.range
      ? sendRange(versions[version], request, response, { ETag: `"${version}"` })
      : response.end(["a,b\n1,2\n", "b,a\n2,1\n"][version]),
  );
  const scans = [await scanParquet(url), await scanCsv(url)];
  version = 1;
  for (const scan of scans) await expect(scan.collect()).rejects.toThrow("has changed");
});

test("headers go with every request, and show in no error", async () => {
  const bytes = await writeParquet(af.fromDict({ a: [1] }));
  const url = await serve((request, response) =>
    request.headers["x-key"] === "secret"
      ? sendRange(bytes, request, response)
      : response.writeHead(403).end(),
  );
  for (const headers of [{ "X-Key": "secret" }, new Headers({ "X-Key": "secret" })])
    expect((await (await scanParquet(url, { headers })).collect()).toDict()).toEqual({ a: [1] });
  await expect(readParquet(url)).rejects.toThrow("status 403");
  const error = await readParquet(url, { headers: { "X-Key": "sec\nret" } }).catch((error) => error);
  expect([error.message, error.cause]).toEqual([
    expect.stringMatching(/headers must be .* strings$/),
    undefined,
  ]);
  await expect(readParquet(url, { headers: { "X-Key": undefined } })).rejects.toThrow("headers must be");
  await expect(readParquet(bytes, { headers: {} })).rejects.toThrow("headers are for a URL");
});

test("a Response is a source, unless it failed or has been read", async () => {
  const url = await serve((request, response) => {
    if (request.url.endsWith("missing")) return response.writeHead(404).end("a\n0\n");
    if (!request.url.endsWith("cut")) return response.end("a\n1\n");
    response.writeHead(200, { "Content-Length": 100 }).write("a\n1\n", () => response.destroy());
  });
  const response = await fetch(url);
  const seen = [];
  expect((await readCsv(response, { onProgress: (now) => seen.push(now) })).toDict()).toEqual({ a: [1] });
  expect(seen[0]).toEqual({ bytes: 4, totalBytes: 4, rows: 0 });
  await expect(readCsv(response)).rejects.toThrow("has been read already");
  await expect(readCsv(await fetch(`${url}?missing`))).rejects.toThrow(/\/data: status 404/);
  await expect(readCsv(await fetch(`${url}?cut`))).rejects.toThrow("cut short");
});
