// The ways in which one question is answered. Each starts from its library's own frame and ends with one.
import * as af from "../../src/entries/index.ts";
import { sameValue } from "../kit/compare.ts";
import type { Contender } from "./timing.ts";
import { toArquero, toDanfo, toPolars } from "./workloads/load.ts";
import { mapTables, type PlainTable, type Query, type Tables, toAnyframe } from "./workloads/workload.ts";

export const loaders = {
  typedarray: (table: PlainTable) => toAnyframe(table).toNative(),
  polars: toPolars,
  arquero: toArquero,
  danfo: toDanfo,
};

export type Library = keyof typeof loaders;
export type Loaded = { [Name in Library]?: Tables<ReturnType<(typeof loaders)[Name]>> };

export function load(tables: Tables<PlainTable>, libraries: readonly Library[]): Loaded {
  return Object.fromEntries(
    libraries.map((library) => [library, mapTables<PlainTable, unknown>(tables, loaders[library])]),
  );
}

/** Wraps, computes and unwraps, so that nothing is kept from one run to the next. */
function through(name: string, query: Query, natives: Tables<unknown>, engine?: af.Engine): Contender {
  const wrapped = () => mapTables(natives, (native) => af.fromNative(native, { engine }).lazy());
  return { name, run: () => query.anyframe(wrapped()).collectSync().toNative() };
}

export function contendersFor(query: Query, { typedarray, polars, arquero, danfo }: Loaded): Contender[] {
  const contenders: Contender[] = [];
  if (typedarray) contenders.push(through("typedarray", query, typedarray));
  if (polars) {
    const plan = () => query.polars(mapTables(polars, (frame) => frame.lazy()));
    // Each expression object of nodejs-polars takes about a millisecond to make, which is no part of its engine.
    const ready = plan();
    contenders.push(
      { name: "Polars", run: () => plan().collectSync() },
      { name: "Polars, plan made before", run: () => ready.collectSync() },
      through("on polars", query, polars),
    );
  }
  if (arquero && query.arquero) {
    // A filter or an order only marks an Arquero table; `reify` makes its rows, as every other contender does.
    contenders.push(
      { name: "Arquero", run: () => query.arquero?.(arquero).reify() },
      through("on arquero", query, arquero),
      through("on arquero, typedarray engine", query, arquero, "typedarray"),
    );
  }
  if (danfo && query.danfo)
    contenders.push({ name: "Danfo", run: () => query.danfo?.(danfo) }, through("on danfo", query, danfo));
  return contenders;
}

/** The row count and the total of all numbers, which neither row order nor column names change. */
function digest(native: unknown): [rows: number, total: number] {
  const frame = af.fromNative(native, { engine: "typedarray" });
  const numbers = frame.select(af.selectors.numeric().cast(af.Float64).fillNan(0).sum());
  return [
    frame.shape[0],
    (numbers.rows()[0] as number[] | undefined)?.reduce((sum, value) => sum + value, 0) ?? 0,
  ];
}

/** A check that throws if a contender's answer differs from the first one's. */
export function agreeing(question: string): (name: string, result: unknown) => void {
  let expected: unknown;
  return (name, result) => {
    const found = digest(result);
    expected ??= found;
    if (!sameValue(found, expected, 1e-9))
      throw new Error(`${question}: ${name} gives ${found}, not ${expected}`);
  };
}
