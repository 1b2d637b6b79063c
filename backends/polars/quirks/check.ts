// Runs the quirks on a copy of nodejs-polars, and compares what they show with the versions that they list.
import { inspect, isDeepStrictEqual } from "node:util";
import { isOlder } from "../../../src/backend/index.ts";
import { col } from "../expr.ts";
import { collect, type PolarsLibrary, type RawLazy } from "../internals.ts";
import { Polars } from "../library.ts";
import type { Bare, Data, Quirk } from "./quirk.ts";

export function bareLibrary(library: PolarsLibrary): Bare {
  const polars = new Polars(library);
  const lazyOf = (input: Data | RawLazy) => ("collectSync" in input ? (input as RawLazy) : bare.lazy(input));
  const bare: Bare = {
    polars,
    lazy: (data) => polars.unwrapFrame(library.DataFrame(data as never)).lazy(),
    load: (...exprs) => exprs.map((expr) => polars.expr(expr)),
    values(plan) {
      const frame = collect(plan);
      const last = frame.selectAtIdx(frame.columns.length - 1) as unknown as {
        toArray(): ArrayLike<unknown>;
      };
      return Array.from(last.toArray());
    },
    select: (input, expr) => bare.values(lazyOf(input).select(bare.load(expr))),
    agg: (input, expr) =>
      bare.values(
        lazyOf(input)
          .groupby(bare.load(col("g")), true)
          .agg(bare.load(expr.alias("result"))),
      ),
  };
  return bare;
}

/** What the library does wrong, or undefined if it gives the right result. */
export function symptomOf(quirk: Quirk, bare: Bare): string | undefined {
  try {
    const result = quirk.show(bare);
    return isDeepStrictEqual(result, quirk.right) ? undefined : inspect(result, { breakLength: Infinity });
  } catch (error) {
    if (quirk.fails?.test(String(error))) return String(error);
    throw error;
  }
}

/** What is out of date in a quirk's row, if anything is. */
export function mismatchOf(quirk: Quirk, bare: Bare, version: string): string | undefined {
  const { from, mendedIn, notIn } = quirk.seen;
  // An earlier version may lack what the test needs.
  if (isOlder(version, from)) return undefined;
  const isListed = (mendedIn === undefined || isOlder(version, mendedIn)) && !version.startsWith(`${notIn}.`);
  const symptom = symptomOf(quirk, bare);
  if (isListed === (symptom !== undefined)) return undefined;
  return isListed
    ? `"${quirk.name}" is mended in ${version}: set its mendedIn. Its guard can go once no supported version has it`
    : `"${quirk.name}" is back in ${version}, which gives ${symptom}`;
}
