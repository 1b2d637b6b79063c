// The members of @duckdb/node-api that the backend uses, so that it depends on no version of the package.

/** A column's type. Which members it has depends on `typeId`. */
export interface DuckDBType {
  readonly typeId: number;
  readonly alias?: string;
  readonly width?: number;
  readonly scale?: number;
  readonly length?: number;
  readonly values?: readonly string[];
  readonly valueType?: DuckDBType;
  readonly entryNames?: readonly string[];
  readonly entryTypes?: readonly DuckDBType[];
}

export interface DuckDBColumns {
  readonly columnCount: number;
  columnName(index: number): string;
  columnType(index: number): DuckDBType;
}

/** The first clients of 1.4 do not tell the columns of a statement. */
export interface DuckDBStatement extends Partial<DuckDBColumns> {
  destroySync(): void;
}

export interface DuckDBChunk {
  readonly rowCount: number;
  getColumnValues(index: number): unknown[];
}

export interface DuckDBResult extends DuckDBColumns {
  fetchChunk(): Promise<DuckDBChunk | null>;
}

export interface DuckDBAppender {
  appendNull(): void;
  appendDouble(value: number): void;
  appendHugeInt(value: bigint): void;
  appendVarchar(value: string): void;
  appendBlob(value: Uint8Array): void;
  endRow(): void;
  closeSync(): void;
}

/** A connection of `@duckdb/node-api`. */
export interface DuckDBConnection {
  prepare(sql: string): Promise<DuckDBStatement>;
  run(sql: string): Promise<DuckDBResult>;
  extractStatements?(sql: string): Promise<unknown>;
  interrupt(): void;
  createAppender(table: string, schema?: string | null, catalog?: string | null): Promise<DuckDBAppender>;
}

/** A connection that anyframe has opened. */
export interface OwnConnection extends DuckDBConnection {
  stream(sql: string): Promise<DuckDBResult>;
  closeSync(): void;
}

/** An instance of `@duckdb/node-api`: an open database. */
export interface DuckDBInstance {
  connect(): Promise<OwnConnection>;
  closeSync(): void;
}
