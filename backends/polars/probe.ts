// Checks that a copy of nodejs-polars has the internals that the backend uses, since no version promises them.
import { columnToValues, dt, isOlder, UnsupportedError } from "../../src/backend/index.ts";
import { readColumn } from "./columns.ts";
import { deserializeDType } from "./dtypes.ts";
import { col, int } from "./expr.ts";
import {
  collect,
  type PolarsLibrary,
  type RawFrame,
  type RawLazy,
  type RawSeries,
  serializedSchema,
} from "./internals.ts";
import { encodeColumn } from "./ipc.ts";
import { Polars } from "./library.ts";

/** The guards were not tested against the bugs of earlier versions. */
const OLDEST = "0.23";

const SERIES_METHODS: (keyof RawSeries)[] = ["rename", "nullCount", "toTypedArray"];
const FRAME_METHODS: (keyof RawFrame)[] = ["clone", "column", "hstack", "takeWithSeries", "selectAtIdx"];
const LAZY_METHODS: (keyof RawLazy)[] = [
  "withColumns",
  "filter",
  "slice",
  "unique",
  "groupby",
  "sortByExprs",
  "explode",
  "unpivot",
  "groupbyRolling",
  "groupbyDynamic",
  "joinAsof",
  "join",
];

/** An error that says what a version cannot do, and names the versions that can. */
export function versionError(library: PolarsLibrary, problem: string, cause?: unknown): UnsupportedError {
  const found = library.version ? `nodejs-polars ${library.version}` : "this version of nodejs-polars";
  const message = `${found} ${problem}; anyframe computes in versions ${OLDEST} to 0.26`;
  return new UnsupportedError(message, cause === undefined ? undefined : { cause });
}

function requireMethods<Handle>(handle: Handle, names: readonly (keyof Handle & string)[]): void {
  const missing = names.filter((name) => typeof handle[name] !== "function");
  if (missing.length > 0) throw new Error(`a native handle has no ${missing.join(", ")}`);
}

/** Takes one value through expressions, a plan, the serialized schema, Arrow IPC and the public wrappers. */
function tryOut(polars: Polars): void {
  const zoned = dt.Datetime("us", "UTC");
  const made = polars.constants([int(20).alias("x")]);
  const series = made.column("x");
  requireMethods(series, SERIES_METHODS);
  requireMethods(made, FRAME_METHODS);
  requireMethods(made.lazy(), LAZY_METHODS);
  const numbered = polars.withRowIndex(polars.concat([made.lazy(), made.lazy()], "diagonal"), "row");
  const sums = col("x").op("Plus", col("row").cast(dt.Int64));
  const outputs = [sums.alias("sum"), sums.cast(zoned).alias("time")].map((expr) => polars.expr(expr));
  const result = polars.unwrapFrame(polars.wrap(collect(numbered.select(outputs)), "frame"));
  if (!deserializeDType(serializedSchema(result).time).equals(zoned))
    throw new Error("dtypes are serialized in another form");
  const sent = polars.readIpc(encodeColumn(readColumn(polars, result.column("sum"), dt.Int64)));
  const values = columnToValues(readColumn(polars, sent.selectAtIdx(0), dt.Int64), "auto");
  if (values.join() !== "20,21") throw new Error(`a trial query gave ${values}`);
}

/** The library ready to compute in, or the reason why every step has to be borrowed. */
export function probe(library: PolarsLibrary): Polars | UnsupportedError {
  if (typeof library.version === "string" && isOlder(library.version, OLDEST))
    return versionError(library, "is too old to compute in");
  try {
    const polars = new Polars(library);
    tryOut(polars);
    return polars;
  } catch (cause) {
    return versionError(library, "lacks internals that the backend uses", cause);
  }
}
