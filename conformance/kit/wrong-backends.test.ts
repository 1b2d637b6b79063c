// Proof that the suite can fail: backends that are the typedarray engine with one mistake each.
import "anyframe";
import { columnFromValues, columnToValues, Slot, tableOf, takeRows } from "anyframe/backend";
import { typedarrayBackend } from "anyframe/backends/typedarray";
import { runSuite } from "anyframe/conformance";
import { afterAll, expect, test, vi } from "vitest";

// Test files share their modules, and no other should find these backends registered.
afterAll(() => vi.resetModules());

const engine = typedarrayBackend();
const run = (step, inputs) => engine.executor.lower(step, "native")(inputs);

class Box {
  constructor(native) {
    this.native = native;
  }
}

function backendWith({ compute = run, read = (table) => table, build = (table) => table }) {
  return {
    name: "wrong",
    recognize: (value) => (value instanceof Box ? engine.recognize(value.native) : undefined),
    read: (box) => read(engine.read(box.native)),
    build: (table, request) => new Box(engine.build(build(table), request)),
    executor: { ...engine.executor, lower: (step) => (inputs) => compute(step, inputs) },
  };
}

const reversed = (table) =>
  takeRows(
    table,
    Int32Array.from({ length: table.height }, (_, row) => table.height - 1 - row),
  );

function mapCells(table, kind, change) {
  const changed = (column) =>
    Slot.of(columnFromValues(columnToValues(column, "auto").map(change), column.dtype));
  return tableOf(
    table.height,
    Array.from(table.slots, ([name, slot]) => [
      name,
      slot.field.dtype.kind === kind ? changed(slot.read()) : slot,
    ]),
  );
}

const inStep = (kind, compute) => ({
  compute: (step, inputs) => (step.kind === kind ? compute : run)(step, inputs),
});
const withStep = (kind, change) => inStep(kind, (step, inputs) => run({ ...step, ...change(step) }, inputs));
const inResults = (kind, change) => ({
  compute: (step, inputs) => mapCells(run(step, inputs), kind, change),
});

function swapping(from, to) {
  const swap = (expr) =>
    expr.kind === "call" ? { ...expr, op: expr.op === from ? to : expr.op, args: expr.args.map(swap) } : expr;
  const outputs = (step) => step.outputs.map(({ name, expr }) => ({ name, expr: swap(expr) }));
  return {
    compute: (step, inputs) => run(step.outputs ? { ...step, outputs: outputs(step) } : step, inputs),
  };
}

/** Runs a join with a stand-in for null text, which then matches itself. */
function joinNulls(step, inputs) {
  const filled = inputs.map((table) => mapCells(table, "String", (cell) => cell ?? "<null>"));
  return mapCells(run(step, filled), "String", (cell) => (cell === "<null>" ? null : cell));
}

function overwriteInput(step, inputs) {
  const result = run(step, inputs);
  const built = engine.read(engine.build(result, { kind: "frame" }));
  for (const slot of inputs[0].slots.values()) slot.read().values?.reverse?.();
  return built;
}

const mistakes = {
  "null keys match": inStep("join", joinNulls),
  "a left join drops unmatched rows": withStep("join", ({ how }) => ({
    how: how === "left" ? "inner" : how,
  })),
  "a join reorders rows": inStep("join", (step, inputs) => reversed(run(step, inputs))),
  "an unstable sort": inStep("sort", (step, [table]) => run(step, [reversed(table)])),
  "nulls always sort last": withStep("sort", ({ keys }) => ({
    keys: keys.map((key) => ({ ...key, nullsLast: true })),
  })),
  "a sort by its first key only": withStep("sort", ({ keys }) => ({ keys: keys.slice(0, 1) })),
  "unique keeps the last row": withStep("unique", ({ keep }) => ({ keep: keep === "first" ? "last" : keep })),
  "a slice includes its end": withStep("slice", ({ end }) => ({ end: end > 0 ? end + 1 : end })),
  "groups come in another order": inStep("aggregate", (step, inputs) => reversed(run(step, inputs))),
  "concat stacks backwards": inStep("concat", (step, inputs) =>
    run(step, step.how === "vertical" ? inputs.toReversed() : inputs),
  ),
  "a mutated input": inStep("aggregate", overwriteInput),
  "NaN as null": inResults("Float64", (cell) => (Number.isNaN(cell) ? null : cell)),
  "null as NaN": inResults("Float64", (cell) => cell ?? Number.NaN),
  "infinity as null": inResults("Float64", (cell) => (cell === Number.POSITIVE_INFINITY ? null : cell)),
  "Float64 in single precision": inResults("Float64", (cell) => cell && Math.fround(cell)),
  "Int64 through a double": inResults("Int64", (cell) =>
    typeof cell === "bigint" && cell < 2n ** 62n ? BigInt(Number(cell)) : cell,
  ),
  "null as false": inResults("Boolean", (cell) => cell ?? false),
  "empty text as null": inResults("String", (cell) => cell || null),
  "astral text is lost": inResults(
    "String",
    (cell) => cell?.replace(/[\u{10000}-\u{10ffff}]/gu, "?") ?? null,
  ),
  "instants in whole milliseconds": inResults("Datetime", (cell) => cell),
  "an empty list as null": inResults("List", (cell) => (cell?.length ? cell : null)),
  "min for max": swapping("max", "min"),
  "> includes equals": swapping("gt", "ge"),
  "columns are built in name order": {
    build: ({ height, slots }) =>
      tableOf(
        height,
        [...slots].sort(([a], [b]) => (a < b ? -1 : 1)),
      ),
  },
  "null is read as zero": { read: (table) => mapCells(table, "Int32", (cell) => cell ?? 0) },
};

test("without a mistake, the backend passes", async () => {
  expect((await runSuite(backendWith({}))).failures).toEqual([]);
});

test.each(Object.keys(mistakes))("the suite catches: %s", async (name) => {
  const { failures } = await runSuite(backendWith(mistakes[name]), { bail: true });
  // A crash in the mistake itself would prove nothing.
  expect(failures[0].messages[0]).toMatch(/expected/);
  expect(failures[0].messages[0]).not.toMatch(/TypeError|it raised (?!nothing)/);
});
