import * as af from "anyframe";
import { assertBackendsAgree } from "anyframe/conformance";
import { expect, test } from "vitest";
import * as features from "./src/index.ts";

const people = [
  { id: 1, age: 20, plan: "free", mail: "a@example.com" },
  { id: 2, age: 30, plan: "paid", mail: "none" },
  { id: 2, age: 40, plan: "gold", mail: null },
  { id: 4, age: null, plan: "free", mail: "d@example.com" },
];
const rules = [
  features.required("age"),
  features.between("age", 0, 35),
  features.oneOf("plan", ["free", "paid"]),
  features.matches("mail", /@/),
  features.unique("id"),
];

test("rules count their failures, and keep the rows that break none", async () => {
  const counts = await features.countFailures(people, rules);
  expect(counts.map(({ failures }) => failures)).toEqual([1, 1, 1, 1, 2]);
  expect(features.keepValid(people, rules)).toEqual([people[0]]);
  expect(features.keepValid(people, [])).toEqual(people);
});

test("what is fitted on one frame transforms another", async () => {
  const fresh = { age: [50, null], plan: ["paid", "new"] };
  const [scaler, ordinal, oneHot] = await Promise.all([
    features.fitScaler(people, "age"),
    features.fitOrdinal(people, "plan"),
    features.fitOneHot(people, "plan"),
  ]);
  expect(oneHot.transform(ordinal.transform(scaler.transform(fresh)))).toEqual({
    ...fresh,
    age_scaled: [2, null],
    plan_code: [2, null],
    plan_free: [false, false],
    plan_gold: [false, false],
    plan_paid: [true, false],
  });
});

test("no rows give empty answers", async () => {
  expect((await features.countFailures([], rules)).map(({ failures }) => failures)).toEqual([0, 0, 0, 0, 0]);
  expect((await features.fitScaler([], "age")).transform([])).toEqual([]);
  expect((await features.fitOrdinal([], "plan")).transform([])).toEqual([]);
  expect(features.split([], 2)).toEqual({ train: [], test: [] });
});

test("every backend agrees, eager or lazy", async () => {
  const schemas = [{ id: af.Int64, age: af.Float64, plan: af.String, mail: af.String }];
  const options = { inputs: [people], lazy: true, runs: 3 };
  await assertBackendsAgree((df) => features.keepValid(df, rules), { ...options, schemas });
  await assertBackendsAgree((df) => features.split(df, 2), { ...options, schemas });
  await assertBackendsAgree((await features.fitScaler(people, "age")).transform, options);
});
