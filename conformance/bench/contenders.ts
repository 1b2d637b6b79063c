// The ways in which one question is answered. Each starts from its library's own frame and ends with one.
import pl from "nodejs-polars";
import * as af from "../../src/entries/index.ts";
import { readParquet, writeIpc } from "../../src/entries/io.ts";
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

/** The table in Polars, in one chunk and with plain text. Arrow gets it there much faster than plain arrays do. */
export async function plainPolars(table: PlainTable): Promise<pl.DataFrame> {
  return pl.readIPC(Buffer.from(await writeIpc(toAnyframe(table)))).rechunk();
}

async function loadInto(library: Library, table: PlainTable, inPolars: pl.DataFrame): Promise<unknown> {
  if (library === "polars")
    return inPolars.withColumns(...table.keys.map((key) => inPolars.getColumn(key).cast(pl.Categorical)));
  if (library !== "typedarray") return loaders[library](table);
  return (await readParquet(inPolars.writeParquet({ compression: "uncompressed" }))).toNative();
}

/** Each library's best form: Categorical keys for Polars, and for the engine what it reads from a Parquet file. */
export async function load(tables: Tables<PlainTable>, libraries: readonly Library[]): Promise<Loaded> {
  const loaded: Record<string, Record<string, unknown>> = {};
  for (const [name, table] of Object.entries(tables)) {
    const inPolars = await plainPolars(table);
    for (const library of libraries)
      loaded[library] = { ...loaded[library], [name]: await loadInto(library, table, inPolars) };
  }
  return loaded;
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
    // Each expression object of nodejs-polars takes about a millisecond to make, which is no part of its engine.
    const plan = query.polars(mapTables(polars, (frame) => frame.lazy()));
    contenders.push({ name: "Polars", run: () => plan.collectSync() }, through("on polars", query, polars));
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
