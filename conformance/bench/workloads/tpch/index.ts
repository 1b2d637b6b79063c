import type { Query, Workload } from "../workload.ts";
import { inAnyframe } from "./anyframe.ts";
import { generate } from "./generate.ts";
import { inPolars } from "./polars.ts";
import { inSql } from "./sql.ts";

/** The 22 business questions of TPC-H, with the parameters that its specification validates with. */
export const tpch: Workload<Query & { readonly sql: string }> = {
  name: "TPC-H",
  generate,
  queries: Object.entries(inAnyframe).map(([name, anyframe]) => ({
    name,
    anyframe,
    sql: inSql[name],
    polars: inPolars[name],
    sorted: true,
  })),
};
