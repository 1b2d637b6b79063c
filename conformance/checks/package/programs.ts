// What the users of the package write.
import { transformSync } from "esbuild";
import { asBlock, pageExample } from "../../../docs/snippets.ts";

const ASSERT = 'import assert from "node:assert/strict";';

/** The README's first example, with its promised values asserted. */
export function readmeExample(format: "esm" | "cjs"): string {
  const { imports, body } = asBlock(pageExample("README.md").snippets[0].code, true);
  const program = `${ASSERT}
    ${imports.map(({ name, from }) => `import * as ${name} from ${from};`).join("\n")}
    const expect = (actual) => ({ toEqual: (expected) => assert.deepEqual(actual, expected) });
    ${body}`;
  return transformSync(program, { loader: "ts", format }).code;
}

export const withoutLibraries = `${ASSERT}
import * as af from "anyframe";
import { assertBackendsAgree } from "anyframe/conformance";
import { readCsv, readParquet, writeParquet } from "anyframe/io";
import { readFrame } from "anyframe/read";
import { assertFrameEqual } from "anyframe/testing";

const df = await readCsv(new TextEncoder().encode("g,n\\nx,1\\nx,2\\n"));
const totals = (frame) => frame.groupBy("g").agg(af.sum("n"));
assert.equal(df.implementation, "typedarray");
assert.deepEqual(totals(df).toDict(), { g: ["x"], n: [3] });
await writeParquet(df, "df.parquet");
assertFrameEqual(await readParquet("df.parquet"), df);
assert.deepEqual(readFrame(df).columns, ["g", "n"]);
assert.throws(() => df.toBackend("arquero").toNative(), /could not load arquero/);
const { backends } = await assertBackendsAgree(totals, { inputs: [df] });
assert.deepEqual([...backends].sort(), ["flechette", "query-result", "rows", "typedarray"]);`;

export const twoCopies = `${ASSERT}
import * as one from "anyframe";
import * as two from "anyframe-copy";

assert.notEqual(one.DataFrame, two.DataFrame);
const df = one.fromDict({ g: ["x", "x", "y"], n: [1, 2, 3] }, { schema: { n: two.Int32 } });
assert.ok(one.List(two.Int32).equals(two.List(one.Int32)));
assert.ok(df.schema.equals(new two.Schema({ g: two.String, n: two.Int32 })));
assert.deepEqual(df.select(two.col("n").add(one.lit(1)).cast(two.String)).toDict(), { n: ["2", "3", "4"] });
assert.deepEqual(df.select(two.selectors.numeric()).columns, ["n"]);
assert.deepEqual(df.withColumns(two.newSeries("s", [7, 8, 9])).toDict().s, [7, 8, 9]);
assert.deepEqual(df.join(two.fromDict({ g: ["y"] }), { on: "g" }).toDict(), { g: ["y"], n: [3] });
assert.deepEqual(two.concat([df, df]).shape, [6, 2]);

const totals = two.agnostic((frame) => frame.groupBy("g").agg(two.sum("n")));
const expected = { g: ["x", "y"], n: [3, 3] };
assert.deepEqual(totals(df).toDict(), expected);
assert.deepEqual(totals(df.lazy()).collectSync().toDict(), expected);
assert.deepEqual(one.fromNative(totals(df.toNative())).toDict(), expected);`;

/** Needs `--no-experimental-require-module`, without which `require` gives the ESM build too. */
export const twoBuilds = `${ASSERT}
import { createRequire } from "node:module";
import * as esm from "anyframe";
import { observeSteps } from "anyframe/backend";

const require = createRequire(import.meta.url);
const cjs = require("anyframe");
assert.notEqual(esm.DataFrame, cjs.DataFrame);
for (const [one, other] of [[esm, cjs], [cjs, esm]]) {
  const df = one.fromDict({ a: [1, 2] });
  const made = { DataFrame: df, LazyFrame: df.lazy(), Series: df.getColumn("a"), Expr: one.col("a"), Schema: df.schema };
  for (const [name, value] of Object.entries(made))
    assert.deepEqual(Object.keys(made).filter((known) => value instanceof other[known]), [name]);
  assert.throws(() => df.select("b"), (error) =>
    error instanceof other.ColumnNotFoundError && error instanceof other.AnyframeError && !(error instanceof other.ShapeError));
  assert.deepEqual(other.concat([df, other.fromDict({ a: [3] })]).select(other.col("a").add(one.lit(1))).toDict(), { a: [2, 3, 4] });

  for (const observe of [observeSteps, require("anyframe/backend").observeSteps]) {
    const kinds = [];
    const stop = observe(({ step }) => kinds.push(step.kind));
    df.filter(one.col("a").gt(1));
    stop();
    df.sort("a");
    assert.deepEqual(kinds, ["filter"]);
  }
}`;

/** Fails if a class has another name than the one that it is exported under. */
export function classNames(entryPoints: readonly string[]): string {
  return `const assert = require("node:assert/strict");
    const classes = ${JSON.stringify(entryPoints)}
      .flatMap((name) => Object.entries(require(name)))
      .filter(([, value]) => typeof value === "function" && /^class\\b/.test(String(value)));
    assert.ok(classes.length > 15);
    for (const [name, Class] of classes) assert.equal(Class.name, name);`;
}

/** Makes an Arquero table by name, which needs the module. */
export function byName(firstLines = ""): string {
  return `import * as af from "anyframe"; ${firstLines}
    try {
      console.log(af.fromDict({ a: [1, 2] }, { backend: "arquero" }).toNative().numRows());
    } catch (error) {
      console.log(error.message);
    }`;
}

export const typed = `
import * as af from "anyframe";

const df = af.fromDicts([{ name: "Ada", born: 1815 }]);
export const names: (string | null)[] = df.getColumn("name").toList();
// A library's own declarations have to name what it exports.
export const adults = af.agnostic((frame) => frame.filter(af.col("age").ge(18)));
export const summary = df.groupBy("name").agg(af.len());
export const band = af.when(af.col("born").gt(1900)).then(af.lit("new"));
export const options: af.RollingOptions = { minSamples: 1 };
// @ts-expect-error: the constructor is not public
new af.DataFrame();
// @ts-expect-error: the constructor is not public
new af.Series();`;

/** Exports the members of each kind of object as a plain object, whose declaration has to spell out every signature. */
export function everySignature(entryPoint: string): string {
  const [expr, frame] = ['af.col("a")', "af.fromDict({ a: [1] })"];
  const namespaces = ["str", "dt", "name", ...(entryPoint === "anyframe" ? ["list", "struct", "cat"] : [])];
  const owners = [
    ...["af", "af.selectors", "af.selectors.all()", `af.when(${expr})`, `af.when(${expr}).then(1)`],
    ...[expr, ...namespaces.map((name) => `${expr}.${name}`)],
    ...[frame, `${frame}.lazy()`, `${frame}.groupBy("a")`, `${frame}.getColumn("a")`],
  ];
  return `import * as af from "${entryPoint}";
    declare function membersOf<Owner>(owner: Owner): { [Name in keyof Owner]: Owner[Name] };
    ${owners.map((owner, index) => `export const members${index} = membersOf(${owner});`).join("\n")}`;
}

/** With `typed` as a CommonJS library, its frames have the types of an ESM program's. */
export const typedAcrossBuilds = `
import type { DataFrame } from "anyframe";
import { summary } from "./required.cjs";

export const frame: DataFrame = summary;`;

export const misspelt = `
import * as af from "anyframe";

af.fromDicts([{ name: "Ada", born: 1815 }]).select(af.col("nmae").str.lenChars());`;
