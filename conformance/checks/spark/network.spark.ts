// The real server behind a network that cuts and stalls.
import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import * as af from "anyframe";
import { type ConnectOptions, connect, relation } from "anyframe/backends/spark";
import { expect, onTestFinished, test } from "vitest";
import { FlakyProxy } from "./proxy.ts";
import { url } from "./running.ts";

const MB = 2 ** 20;
/** About 16 MB, in 40 partitions of one batch each. */
const ROWS = 2_000_000;

async function behindProxy(options?: ConnectOptions) {
  const proxy = new FlakyProxy(url);
  const connection = await connect(await proxy.listen(), options);
  onTestFinished(async () => {
    proxy.decide = () => "pass";
    await connection.close();
    proxy.close();
  });
  const numbers = af.fromNative(await relation(connection, `SELECT id FROM range(0, ${ROWS}, 1, 40)`));
  return { proxy, connection, numbers };
}

async function expectEachRowOnce(numbers: af.LazyFrame): Promise<void> {
  const ids = (await numbers.collect()).getColumn("id");
  expect([ids.len(), ids.nUnique(), ids.min(), ids.max()]).toEqual([ROWS, ROWS, 0, ROWS - 1]);
}

test.each(["cut", "stall"] as const)(
  "a result is whole, with no row twice, after a %s every 5 MB",
  async (fate) => {
    const { proxy, numbers } = await behindProxy({ silenceTimeout: 2000 });
    proxy.decide = ({ bytes }) => (bytes > 5 * MB ? fate : "pass");
    await expectEachRowOnce(numbers);
    expect(proxy.failures).toBeGreaterThanOrEqual(3);
  },
);

test.each(["request", "reply"])("a statement whose %s is lost runs once", async (lost) => {
  const { proxy, connection } = await behindProxy();
  proxy.decide = ({ direction }) => (direction === lost && proxy.failures === 0 ? "cut" : "pass");
  // A second run would fail, since the view would exist.
  await connection.run("CREATE TEMPORARY VIEW once AS SELECT 1 AS one");
  expect(proxy.failures).toBe(1);
  expect((await relation(connection, "once")).schema.names()).toEqual(["one"]);
});

test("a server that stays away is an error, and no part of the result", async () => {
  const { proxy, numbers } = await behindProxy({ retryTimeout: 500 });
  proxy.decide = ({ bytes }) => {
    if (bytes > MB) proxy.close();
    return "pass";
  };
  await expect(numbers.collect()).rejects.toMatchObject({
    name: "ComputeError",
    message: expect.stringMatching(/the connection to Spark at .* failed/),
    cause: { status: "UNAVAILABLE" },
  });
});

test("a server that is still starting is waited for", async () => {
  const proxy = new FlakyProxy(url);
  const address = await proxy.listen();
  proxy.close();
  onTestFinished(() => proxy.close());
  await expect(connect(address, { signal: AbortSignal.timeout(100) })).rejects.toThrow(/timeout/);
  const [connection] = await Promise.all([
    connect(address),
    sleep(500).then(() => proxy.listen(Number(new URL(address).port))),
  ]);
  expect((await relation(connection, "SELECT 1 AS one")).schema.names()).toEqual(["one"]);
  await connection.close();
});

test("relation() on a silent server ends by its signal, or by the timeouts", async () => {
  const { proxy, connection } = await behindProxy({ silenceTimeout: 1000, retryTimeout: 200 });
  proxy.decide = () => "stall";
  const signal = AbortSignal.timeout(100);
  await expect(relation(connection, "SELECT 1", { signal })).rejects.toThrow(/timeout/);
  await expect(relation(connection, "SELECT 1")).rejects.toThrow(/failed: no answer for 1000 ms/);
});

test("batches are not sent faster than they are asked for", async () => {
  const { proxy, numbers } = await behindProxy();
  for await (const _ of numbers.collectBatches()) {
    await sleep(3000);
    break;
  }
  expect(proxy.replied).toBeLessThan(10 * MB);
});

test("a result far larger than the heap streams through collectBatches", async () => {
  const script = [
    "--import",
    "tsx",
    "--max-old-space-size=96",
    `${import.meta.dirname}/large-result.ts`,
    url,
  ];
  const { characters, grown } = JSON.parse((await promisify(execFile)(process.execPath, script)).stdout);
  expect(characters).toBe(400_000_000);
  expect(grown).toBeLessThan(300 * MB);
});
