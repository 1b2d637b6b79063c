// In a bundle no module can be loaded by name, and the caller has registered nothing.
import { runInThisContext } from "node:vm";
import * as flechette from "@uwdata/flechette";
import * as native from "anyframe";
import * as arrow from "apache-arrow";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { browserAliases } from "../../conformance/checks/browser-aliases.ts";
import { everyDType } from "../../conformance/checks/samples.ts";

const { outputFiles, metafile } = buildSync({
  entryPoints: [`${import.meta.dirname}/../../src/entries/index.ts`],
  bundle: true,
  alias: browserAliases,
  globalName: "bundled",
  write: false,
  metafile: true,
});
const af = runInThisContext(`(() => { ${outputFiles[0].text}; return bundled; })()`);

test("the bundle holds neither library, and says how to pass one in", () => {
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules"))).toEqual([]);
  expect(() => af.fromDict({ a: [1] }, { backend: "arrow" }).toNative()).toThrow(
    /registerBackend\(arrowBackend/,
  );
  expect(() => af.fromDict({ a: [1] }, { backend: "flechette" }).toNative()).toThrow(
    /registerBackend\(flechetteBackend/,
  );
});

/** The table with one column of a type that it did not have, made by the bundle and by the library's own classes. */
function bothWays(table, dtype, values) {
  return [af, native].map((copy) =>
    copy
      .concat([copy.fromNative(table), copy.fromDict({ x: values }, { schema: { x: dtype } })], {
        how: "horizontal",
      })
      .select("x")
      .toNative(),
  );
}

const samples = [...everyDType, [native.Object, [1, null, "two", true]]];

test.each(samples)("apache-arrow takes a new %s column", (dtype, values) => {
  const empty = arrow.tableFromIPC(arrow.tableToIPC(arrow.tableFromArrays({ n: new Int8Array() })));
  const [bundled, own] = bothWays(empty, dtype, values);
  const listed = (table) =>
    JSON.stringify([...table.getChild("x")], (_, cell) => (typeof cell === "bigint" ? String(cell) : cell));
  expect(bundled.constructor).toBe(arrow.Table);
  expect(listed(bundled)).toBe(listed(own));
  expect(native.fromNative(arrow.tableFromIPC(arrow.tableToIPC(bundled))).toDict({ bigint: true })).toEqual(
    native.fromNative(own).toDict({ bigint: true }),
  );
});

test.each(samples)("Flechette takes a new %s column", (dtype, values) => {
  const [bundled, own] = bothWays(flechette.tableFromArrays({ n: Int8Array.of(1) }), dtype, values);
  // Either way Flechette's floats are approximate, and its lists are plain or typed arrays.
  const listed = (table) =>
    JSON.stringify(table.toArray(), (_, cell) =>
      ArrayBuffer.isView(cell)
        ? Array.from(cell)
        : typeof cell === "bigint"
          ? `${cell}n`
          : typeof cell === "number"
            ? cell.toPrecision(14)
            : cell,
    );
  expect(listed(bundled)).toBe(listed(own));
  expect(flechette.tableToIPC(bundled, {})).toEqual(flechette.tableToIPC(own, {}));
});
