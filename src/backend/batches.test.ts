import * as af from "anyframe";
import { scanParquet, writeParquet } from "anyframe/io";
import { expect, test } from "vitest";

const numbers = (length) => af.fromDict({ a: Int32Array.from({ length }, (_, index) => index) });

async function lists(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch.getColumn("a").toList());
  return all;
}

/** A scan of 0 to 8 in three row groups, and a count of the reads of its file. */
async function countedScan() {
  const blob = new Blob([await writeParquet(numbers(9), { rowGroupSize: 3 })]);
  const scan = await scanParquet(blob);
  const seen = { reads: 0 };
  blob.slice = (...range) => {
    seen.reads++;
    return Blob.prototype.slice.apply(blob, range);
  };
  return { scan, seen };
}

test("a scan's batches come as they are read, without the empty ones", async () => {
  const { scan } = await countedScan();
  const query = scan.filter(af.col("a").mod(6).lt(2));
  expect(await lists(query.collectBatches())).toEqual([
    [0, 1],
    [6, 7],
  ]);
  expect(await lists(af.concat([query, scan.head(1)]).collectBatches())).toEqual([[0, 1], [6, 7], [0]]);
  expect(await lists(numbers(0).lazy().collectBatches())).toEqual([]);
});

test("leaving the loop leaves the rest of the file unread", async () => {
  const { scan, seen } = await countedScan();
  for await (const batch of scan.collectBatches({ backend: "rows" })) {
    expect(batch.toNative()).toEqual([{ a: 0 }, { a: 1 }, { a: 2 }]);
    break;
  }
  expect(seen.reads).toBe(1);
});

test("a plan that needs all its rows is cut up afterwards", async () => {
  const batches = await lists(numbers(131_074).lazy().sort("a", { descending: true }).collectBatches());
  expect(batches.map((batch) => batch.length)).toEqual([131_072, 2]);
  expect(batches[1]).toEqual([1, 0]);
});

test("an abort ends the loop at the next batch", async () => {
  const controller = new AbortController();
  const batches = (await countedScan()).scan.collectBatches({ signal: controller.signal });
  await batches.next();
  controller.abort(new Error("enough"));
  await expect(batches.next()).rejects.toThrow("enough");
});
