// Holds `anyframe/read` against `fromNative` on the inputs of every case, as each library holds them.
import * as af from "anyframe";
import { readFrame } from "anyframe/read";
import * as aq from "arquero";
import { expect, test } from "vitest";
import { cases } from "../cases/index.ts";
import { columnsOfData } from "../kit/check.ts";
import { describeValue, sameValue } from "../kit/compare.ts";
import { fixtures } from "../kit/fixtures/index.ts";
import { columnsFixture } from "../kit/fixtures/rows.ts";

/** The values, or the name of the error for one that JavaScript cannot hold, such as a far date. */
function valuesOrError(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof af.ComputeError) return error.name;
    throw error;
  }
}

function differences(native, bigint) {
  const [view, frame] = [readFrame(native, { bigint }), af.fromNative(native)];
  if (!view.schema.equals(frame.schema)) return [`the schema is ${view.schema}, not ${frame.schema}`];
  if (view.rowCount !== frame.shape[0]) return [`there are ${view.rowCount} rows, not ${frame.shape[0]}`];
  return view.columns.flatMap((name) => {
    const got = valuesOrError(() => view.column(name));
    const wanted = valuesOrError(() => frame.getColumn(name).toList({ bigint }));
    return sameValue(got, wanted) ? [] : [`${name} is ${describeValue(got)}, not ${describeValue(wanted)}`];
  });
}

/** Arquero tables whose columns are those of an Arrow library, with a filter that hides the first row. */
async function arqueroOver(library) {
  const fixture = await fixtures[library]();
  return {
    create(columns) {
      const { native } = fixture.create(columns);
      const names = columns.map(([name]) => name);
      const named = Object.fromEntries(names.map((name, index) => [name, native.getChildAt(index)]));
      return { native: new aq.ColumnTable(named, names).filter("aq.op.row_number() > 1") };
    },
  };
}

const sources = {
  ...fixtures,
  columns: columnsFixture,
  "arquero over arrow": () => arqueroOver("arrow"),
  "arquero over flechette": () => arqueroOver("flechette"),
};

// Many cases share an input, which is checked once.
const inputs = new Map(cases.flatMap(({ name, inputs }) => inputs.map((input) => [input, name])));

test.each(Object.keys(sources))("readFrame agrees with fromNative on %s", async (source) => {
  const fixture = await sources[source]();
  const found = [...inputs].flatMap(([input, name]) => {
    const columns = columnsOfData(input);
    // An object of no columns is not a frame.
    if (source === "columns" && columns.length === 0) return [];
    const { native } = fixture.create(columns);
    return [...differences(native, false), ...differences(native, true)].map((why) => `${name}: ${why}`);
  });
  expect(inputs.size).toBeGreaterThan(500);
  expect(found).toEqual([]);
});
