// The client against a gRPC server of our own, which can misbehave in ways that Spark will not on request.
import { execFileSync } from "node:child_process";
import { createServer } from "node:net";
import { inspect, promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { fromJSON } from "@grpc/proto-loader";
import { int32, tableFromArrays, tableToIPC } from "@uwdata/flechette";
import * as af from "anyframe";
import { connect, relation, sparkBackend } from "anyframe/backends/spark";
import { afterEach, expect, test, vi } from "vitest";
import { addressOf } from "./address.ts";
import { DETAILS, descriptor, LOADER_OPTIONS, SERVICE } from "./protocol.ts";

const TOKEN = "s3cret+t0ken";
/** A new key, followed by a self-signed certificate for localhost. */
const SIGN =
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout - -subj /CN=localhost";
const pem = execFileSync("openssl", SIGN.split(" "), { stdio: "pipe" });
const certificate = pem.subarray(pem.indexOf("-----BEGIN CERTIFICATE"));

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

const COMPLETE = { id: "end", complete: {} };
const SCHEMA = { schema: { type: { struct: { fields: [{ name: "a", type: { integer: {} } }] } } } };

function batch(...values) {
  const data = tableToIPC(tableFromArrays({ r0: values }, { types: { r0: int32() } }), { format: "stream" });
  return { id: `after ${values.at(-1)}`, batch: { data, rowCount: values.length } };
}

async function serve(handlers = {}, credentials = grpc.ServerCredentials.createInsecure()) {
  const calls = [];
  const answer = (reply) => (call, done) => {
    calls.push(call);
    done(null, reply);
  };
  const server = new grpc.Server();
  server.addService(fromJSON(descriptor(), LOADER_OPTIONS)[SERVICE], {
    Config: answer({ serverSession: "first" }),
    AnalyzePlan: answer(SCHEMA),
    ReleaseExecute: answer({}),
    Interrupt: answer({}),
    ReleaseSession: answer({}),
    ExecutePlan(call) {
      calls.push(call);
      call.write(batch(1, 2));
      call.write({ id: "progress" });
      call.write(batch(null, 4));
      call.write(COMPLETE);
      call.end();
    },
    ...handlers,
  });
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", credentials);
  cleanUps.push(() => server.forceShutdown());
  return { server, calls, port, url: `sc://127.0.0.1:${port}` };
}

const serveTls = () =>
  serve({}, grpc.ServerCredentials.createSsl(null, [{ private_key: pem, cert_chain: certificate }]));

async function open(url, options) {
  const connection = await connect(url, options);
  cleanUps.push(() => connection.close());
  return { connection, frame: af.fromNative(await relation(connection, "t")) };
}

const dump = (value) => inspect(value, { depth: null, showHidden: true });
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test("a result is all of its batches, from the session that got the settings", async () => {
  const { url, calls } = await serve();
  const { frame } = await open(url);
  expect((await frame.collect()).toDict()).toEqual({ a: [1, 2, null, 4] });
  const queries = calls.filter(({ request }) => request.schema || request.plan);
  expect(queries.map(({ request }) => request.serverSession)).toEqual(["first", "first", "first"]);
});

test("the token and headers go with every call over TLS, and no object shows the token", async () => {
  const { port, calls } = await serveTls();
  const url = `sc://localhost:${port}/;token=${encodeURIComponent(TOKEN)};x-cluster=7;user_id=ada;user_agent=my%20app;grpc_keepalive_enabled=false`;
  const { connection, frame } = await open(url, { tls: { ca: certificate } });
  await frame.collect();
  const sent = calls.map(({ metadata, request }) => [
    ...metadata.get("authorization"),
    ...metadata.get("x-cluster"),
    ...metadata.get("user_agent"),
    ...metadata.get("grpc_keepalive_enabled"),
    request.user.id,
    request.client,
  ]);
  expect(new Set(sent.map(String))).toEqual(new Set([`Bearer ${TOKEN},7,ada,my app`]));
  expect(
    dump([connection, frame, frame.toNative(), sparkBackend(connection), frame.explain()]),
  ).not.toContain("s3cret");
});

test("a token reaches neither an untrusted server nor, unasked, a plain one", async () => {
  for (const { port, calls } of [await serveTls(), await serve()]) {
    const error = await failureOf(connect(`sc://localhost:${port}`, { token: TOKEN }));
    expect(error).toBeInstanceOf(af.ComputeError);
    expect(error.message).toContain(`the connection to Spark at localhost:${port} failed`);
    expect(calls).toEqual([]);
  }
});

test("a server that repeats the token does not get it into the error", async () => {
  const { url } = await serve({
    Config: ({ metadata }, done) =>
      done({ code: grpc.status.UNAUTHENTICATED, details: `bad ${metadata.get("authorization")}`, metadata }),
  });
  const error = await failureOf(connect(url, { token: TOKEN, tls: false }));
  expect(error.message).toMatch(/refused the credentials: bad Bearer \[token\]$/);
  expect(error.cause.status).toBe("UNAUTHENTICATED");
  expect(dump(error)).not.toContain("s3cret");
});

// Only the address is parsed here, so nothing is contacted whatever the outcome.
test.each([
  [`http://localhost/;token=${TOKEN}`, {}, /expected a URL/],
  [`sc://localhost/;${TOKEN}`, {}, /name=value/],
  [`sc://localhost/;token=${TOKEN}%`, {}, /malformed/],
  [`sc://localhost/;use_ssl=${TOKEN}`, {}, /use_ssl/],
  ["sc://localhost:70000", {}, /port/],
  ["sc://localhost", TOKEN, /the options are/],
  ["sc://localhost", { tokn: TOKEN }, /the options are/],
  ["sc://localhost", { token: `${TOKEN}\n` }, /printable/],
  ["sc://localhost", { tls: TOKEN }, /tls must be/],
  ["sc://localhost", { timeout: 0 }, /timeout/],
  ["sc://localhost", { retryTimeout: -1 }, /retryTimeout/],
  ["sc://localhost", { signal: TOKEN }, /AbortSignal/],
  [`sc://localhost/;grpc_max_message_size=${TOKEN}`, {}, /grpc_max_message_size/],
  ["sc://localhost", { headers: { Authorization: TOKEN } }, /goes in `token`/],
  ["sc://spark.invalid", { token: TOKEN, tls: false }, /needs TLS/],
])("a bad address is refused without being shown: %#", async (url, options, message) => {
  const error = await failureOf(Promise.resolve().then(() => addressOf(url, options)));
  expect(error).toBeInstanceOf(af.InvalidOperationError);
  expect(error.message).toMatch(message);
  expect(dump(error)).not.toContain("s3cret");
});

test("a server that accepts and stays silent is given up on", async () => {
  const silent = createServer((socket) => cleanUps.push(() => socket.destroy()));
  await new Promise((listening) => silent.listen(0, "127.0.0.1", listening));
  cleanUps.push(() => silent.close());
  const connecting = connect(`sc://127.0.0.1:${silent.address().port}`, { timeout: 100 });
  await expect(connecting).rejects.toThrow(/the connection to Spark .* failed: Deadline exceeded/);
});

test.each([
  [
    "fails",
    (call) => call.emit("error", { code: grpc.status.INTERNAL, details: "disk full" }),
    /failed: disk full/,
  ],
  ["goes away", (_, server) => server.forceShutdown(), /the connection to Spark .* failed/],
  [
    "sends no Arrow",
    (call) => call.write({ id: "bad", batch: { data: Uint8Array.of(1, 2, 3), rowCount: 1 } }),
    /damaged/,
  ],
  ["miscounts", (call) => call.write({ batch: { ...batch(1).batch, rowCount: 2 } }), /damaged/],
])("a server that %s midway gives an error with its cause, and no rows", async (_, misbehave, message) => {
  const { url, server } = await serve({
    ExecutePlan: (call) => call.write(batch(1), () => misbehave(call, server)),
  });
  const error = await failureOf((await open(url, { retryTimeout: 100 })).frame.collect());
  expect(error).toBeInstanceOf(af.ComputeError);
  expect(error.message).toMatch(message);
  expect(error.cause).toBeInstanceOf(Error);
});

test("a query that ends without a batch is no empty result", async () => {
  for (const replies of [[], [COMPLETE]]) {
    const end = (call) => {
      for (const reply of replies) call.write(reply);
      call.end();
    };
    const { url } = await serve({ ExecutePlan: end, ReattachExecute: end });
    await expect((await open(url, { retryTimeout: 100 })).frame.collect()).rejects.toThrow(
      /without a result/,
    );
  }
});

test("an abort rejects with its reason and interrupts that one query", async () => {
  const [controller, reason] = [new AbortController(), new Error("enough")];
  let running = "";
  const { url, calls } = await serve({
    ExecutePlan({ request }) {
      running = request.operation;
      controller.abort(reason);
    },
  });
  await expect((await open(url)).frame.collect({ signal: controller.signal })).rejects.toBe(reason);
  await vi.waitFor(
    () =>
      expect(calls.find(({ request }) => request.scope)?.request).toMatchObject({
        scope: 3,
        operation: running,
      }),
    30_000,
  );
});

test("closing fails running and later queries", async () => {
  const { url } = await serve({ ExecutePlan: () => connection.close() });
  const { connection, frame } = await open(url);
  await expect(frame.collect()).rejects.toThrow(/connection is closed/);
  await expect(frame.collect()).rejects.toThrow(af.InvalidOperationError);
});

test("a stream that the server ends is resumed after its last reply, and all is released", async () => {
  const resumed = [];
  const { url, calls } = await serve({
    ExecutePlan: (call) => call.write(batch(1), () => call.end()),
    ReattachExecute(call) {
      resumed.push(call.request.after);
      call.write(resumed.length === 1 ? batch(2) : COMPLETE, () => call.end());
    },
  });
  expect((await (await open(url, { retryTimeout: 0 })).frame.collect()).toDict()).toEqual({ a: [1, 2] });
  expect(resumed).toEqual(["after 1", "after 2"]);
  expect(calls.find(({ request }) => request.until).request.until).toEqual({ id: "after 1" });
  await vi.waitFor(() => expect(calls.some(({ request }) => request.all)).toBe(true), 30_000);
});

test("leaving a loop over batches interrupts the query", async () => {
  const { url, calls } = await serve({ ExecutePlan: (call) => call.write(batch(1)) });
  for await (const _ of (await open(url)).frame.collectBatches()) break;
  await vi.waitFor(() => expect(calls.some(({ request }) => request.scope)).toBe(true), 30_000);
});

test("grpc_max_message_size limits a reply", async () => {
  const { url } = await serve({ ExecutePlan: (call) => call.write(batch(...new Array(1000).fill(1))) });
  await expect((await open(`${url}/;grpc_max_message_size=2000`)).frame.collect()).rejects.toThrow(
    af.LimitError,
  );
});

test("a server that asks for a pause gets it, and another failure is not retried", async () => {
  const { StatusCodec, RetryInfoCodec } = fromJSON(descriptor(), LOADER_OPTIONS)[DETAILS];
  const value = RetryInfoCodec.responseSerialize({ delay: { nanos: 300e6 } });
  const metadata = new grpc.Metadata();
  metadata.set(
    "grpc-status-details-bin",
    StatusCodec.responseSerialize({ details: [{ type: "type.googleapis.com/google.rpc.RetryInfo", value }] }),
  );
  const times = [];
  const { url } = await serve({
    AnalyzePlan({ request }, done) {
      if (request.version) return done(null, {});
      times.push(performance.now());
      done({
        code: grpc.status.RESOURCE_EXHAUSTED,
        details: "busy",
        ...(times.length === 1 && { metadata }),
      });
    },
  });
  await expect(open(url)).rejects.toThrow(/busy/);
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThan(290);
});

test("attempts become rarer, and end at the limit", async () => {
  let attempts = 0;
  const { url } = await serve({
    Config(_, done) {
      attempts++;
      done({ code: grpc.status.UNAVAILABLE, details: "starting" });
    },
  });
  await expect(connect(url, { timeout: 1000 })).rejects.toThrow(/connection to Spark .* failed: starting/);
  expect(attempts).toBeGreaterThan(1);
  expect(attempts).toBeLessThan(5);
});

test("a slow answer is waited for while the server shows that it is alive", async () => {
  const { url } = await serve({
    AnalyzePlan: ({ request }, done) => setTimeout(() => done(null, SCHEMA), request.version ? 0 : 1200),
  });
  expect((await open(url, { silenceTimeout: 1000, retryTimeout: 0 })).frame.columns).toEqual(["a"]);
});

/** A server that refuses to set some keys, and has these values for them. */
const managed = (fixed) =>
  serve({
    Config({ request: { change } }, done) {
      const refused = change.set?.pairs.find(({ key }) => key in fixed);
      if (refused) done({ code: grpc.status.INTERNAL, details: `[CONFIG_NOT_AVAILABLE] ${refused.key}` });
      else done(null, { pairs: change.get?.keys.map((key) => ({ key, value: fixed[key] })) });
    },
  });

test("a cluster may forbid a setting, unless answers would be wrong without it", async () => {
  const harmless = await managed({
    "spark.sql.analyzer.maxIterations": "100",
    "spark.sql.variable.substitute": "true",
    "spark.sql.parser.escapedStringLiterals": undefined,
    "spark.sql.session.timeZone": "Etc/UTC",
  });
  expect((await (await open(harmless.url)).frame.collect()).shape).toEqual([4, 1]);
  const { url } = await managed({ "spark.sql.ansi.enabled": "false" });
  await expect(connect(url)).rejects.toThrow(
    /needs spark.sql.ansi.enabled = true, but the cluster has false/,
  );
});

test("a query that fails on an old Spark names the versions that work", async () => {
  const { url } = await serve({
    AnalyzePlan: (_, done) => done(null, { ...SCHEMA, version: { text: "3.5.1" } }),
    ExecutePlan: (call) =>
      call.emit("error", { code: grpc.status.INTERNAL, details: "[PARSE_SYNTAX_ERROR]" }),
  });
  await expect((await open(url)).frame.collect()).rejects.toThrow(/Spark 3.5.1, and anyframe works with 4.0/);
});
