// Keys that defeat a weak hash or sort.
import pl from "nodejs-polars";
import * as af from "../../../src/entries/index.ts";
import { Random } from "../../kit/random.ts";
import { plainTable, type Query, type Workload } from "./workload.ts";

function generate(rows: number) {
  const random = new Random(4);
  const distinct = random.shuffled(Array.from({ length: rows }, (_, row) => row));
  const prefixed = Array.from(
    { length: Math.ceil(rows / 10) },
    (_, index) => `${"https://example.org/a/long/shared/path/".repeat(2)}${index}`,
  );
  const columns = {
    sorted: [af.Int32, (row: number) => row >> 2],
    equal: [af.Int32, () => 7],
    multiples: [af.Float64, () => random.whole(0, rows / 10) * 2 ** 32],
    prefixes: [af.String, () => random.pick(prefixed)],
    distinct: [af.Float64, (row: number) => distinct[row] * Math.PI],
    id: [af.Int32, (row: number) => row],
  } as const;
  return { keys: plainTable(rows, columns) };
}

const queries = ["sorted", "equal", "multiples", "prefixes", "distinct"].flatMap((key): Query[] => [
  {
    name: `group by ${key}`,
    anyframe: ({ keys }) => keys.groupBy(key).agg(af.max("id")),
    sql: `SELECT "${key}", max(id) AS id FROM keys GROUP BY ALL`,
    polars: ({ keys }) => keys.groupBy(key, false).agg(pl.col("id").max()),
  },
  {
    name: `sort by ${key}`,
    sorted: true,
    anyframe: ({ keys }) => keys.sort(key).select("id"),
    sql: `SELECT id FROM keys ORDER BY "${key}", id`,
    polars: ({ keys }) => keys.sort({ by: key, maintainOrder: true }).select("id"),
  },
]);

export const hardKeys: Workload = { name: "hard keys", generate, queries };
