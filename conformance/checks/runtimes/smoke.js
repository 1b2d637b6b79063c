// What every runtime must be able to do with the packed package. It uses no API of any one runtime.
import * as af from "anyframe";
import { runSuite } from "anyframe/conformance";
import * as core from "anyframe/core";
import * as io from "anyframe/io";
import { readFrame } from "anyframe/read";
import { assertFrameEqual } from "anyframe/testing";
import * as arrow from "apache-arrow";
import * as aq from "arquero";

function expectSame(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`got ${got}, expected ${wanted}`);
}

const columns = () => ({ g: Int32Array.of(1, 1, 2), n: Float64Array.of(1.5, 2, 4) });
const expected = [
  { g: 1, n: 3.5 },
  { g: 2, n: 4 },
];

function computes() {
  for (const { agnostic, sum } of [af, core]) {
    const totals = agnostic((frame) => frame.groupBy("g").agg(sum("n")));
    for (const native of [columns(), aq.table(columns()), arrow.tableFromArrays(columns())]) {
      const result = totals(native);
      expectSame(result.constructor === native.constructor, true);
      expectSame(readFrame(result).rows(), expected);
    }
  }
}

async function readsAndWrites(folder) {
  const df = af.fromDict({ text: ["é😀", null], n: [1.5, 2] });
  for (const format of ["Csv", "Json", "Ndjson", "Parquet", "Ipc"]) {
    const [write, read] = [`write${format}`, `read${format}`].map((name) => Reflect.get(io, name));
    assertFrameEqual(await read(new Blob([await write(df)])), df);
    if (folder === undefined) continue;
    await write(df, `${folder}/${format}`);
    assertFrameEqual(await read(`${folder}/${format}`), df);
  }
}

function loadsByName() {
  const df = af.fromDict(columns(), { backend: "arquero" });
  expectSame(df.toNative() instanceof aq.ColumnTable, true);
  expectSame(df.toArrow().constructor === arrow.Table, true);
}

/** Throws unless all is well. A runtime with a `folder` has files, and can load a library by name. */
export async function smoke(folder) {
  computes();
  await readsAndWrites(folder);
  if (folder !== undefined) loadsByName();
  const { cases, failures } = await runSuite("typedarray");
  expectSame(failures, []);
  console.log(`smoke test passed, with ${cases.length} cases of the suite`);
}
