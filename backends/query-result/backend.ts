// The results of database clients, read with the types that they carry. What comes back is an array of plain rows.
import { type Backend, UnsupportedError } from "../../src/backend/index.ts";
import { rowsBackend } from "../rows/index.ts";
import { isDuckDBResult, readDuckDB } from "./duckdb.ts";
import { isPostgresResult, readPostgres } from "./postgres.ts";

function refuseSeveral(): never {
  throw new UnsupportedError("these are the results of several statements; pass one, such as results.at(-1)");
}

export function queryResultBackend(): Backend {
  return {
    ...rowsBackend(),
    name: "query-result",
    // What it builds belongs to the rows backend.
    recognize: () => undefined,
    importer(value, demanded) {
      if (isPostgresResult(value)) return (declared) => readPostgres(value, declared);
      if (isDuckDBResult(value) && (demanded || value.done)) return () => readDuckDB(value);
      return demanded && Array.isArray(value) && isPostgresResult(value[0]) ? refuseSeveral : undefined;
    },
  };
}
