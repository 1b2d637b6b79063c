// An application that uses the packed example library. It is compiled strictly, and then run.
import assert from "node:assert/strict";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { relation } from "anyframe/backends/duckdb";
import * as aq from "arquero";
import * as features from "example-features";
import pl from "nodejs-polars";

interface Person {
  id: number;
  age: number | null;
  plan: "free" | "paid";
}
const people: Person[] = [
  { id: 1, age: 20, plan: "free" },
  { id: 2, age: 30, plan: "paid" },
  { id: 3, age: 40, plan: "paid" },
  { id: 4, age: 50, plan: "free" },
  { id: 5, age: 60, plan: "free" },
  { id: 6, age: 200, plan: "paid" },
];
const rules = [features.between("age", 0, 120), features.unique("id")];
const expected = [
  { id: 2, age: 30, plan: "paid", age_scaled: -0.5, plan_code: 1 },
  { id: 4, age: 50, plan: "free", age_scaled: 0.5, plan_code: 0 },
];

const { train, test } = features.split(features.keepValid(people, rules), 2);
const [scaler, ordinal] = [await features.fitScaler(train, "age"), await features.fitOrdinal(train, "plan")];
const rows = ordinal.transform(scaler.transform(test));
const typed: (Person & { age_scaled: number | null; plan_code: number | null })[] = rows;
assert.deepEqual(typed, expected);
// @ts-expect-error: the result has no such column
assert.equal(rows[0].age_code, undefined);
// @ts-expect-error: the rows have no id
assert.throws(() => features.split({ age: [1] }, 2), af.ColumnNotFoundError);

/** The same steps on a library's frame, whose type comes back. */
async function prepare<Native extends object>(data: Native): Promise<Native> {
  assert.deepEqual(
    (await features.countFailures(data, rules)).map(({ failures }) => failures),
    [1, 0],
  );
  const { train, test } = features.split(features.keepValid(data, rules), 2);
  const [scaler, ordinal] = [
    await features.fitScaler(train, "age"),
    await features.fitOrdinal(train, "plan"),
  ];
  return ordinal.transform(scaler.transform(test));
}

const table: aq.ColumnTable = await prepare(aq.from(people));
assert.deepEqual(table.objects(), expected);

const eager: pl.DataFrame = await prepare(pl.readRecords(people));
assert.deepEqual(eager.toRecords(), expected);

const lazy: pl.LazyDataFrame = await prepare(pl.readRecords(people).lazy());
assert.deepEqual((await lazy.collect()).toRecords(), expected);

const connection = await (await DuckDBInstance.create()).connect();
const values = people.map(({ id, age, plan }) => `(${id}, ${age}, '${plan}')`);
await connection.run(`CREATE TABLE people AS FROM (VALUES ${values}) AS people(id, age, plan)`);
const query = af.fromNative(await prepare(await relation(connection, { table: "people" })));
assert.equal(query.implementation, "duckdb");
assert.deepEqual((await query.sort("id").collect()).rows({ named: true }), expected);
console.log("done");
