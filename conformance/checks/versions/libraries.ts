// The versions on which the suite runs. They are pinned, so that a new release upstream cannot fail a build.

export interface Library {
  readonly name: string;
  readonly backend: string;
  /** The oldest version that works comes first, and the newest that is known comes last. */
  readonly versions: readonly string[];
  /** Unit tests that run on each version, after the suite. */
  readonly tests: readonly string[];
  /** A version that cannot work, and code that hands one of its objects to anyframe. `library` is the module. */
  readonly tooOld?: { readonly version: string; readonly use: string; readonly error: RegExp };
  /** Packages of the same version that npm would not install by itself. */
  readonly companions?: readonly string[];
}

const { platform, arch } = process;
const abi = platform === "linux" ? "-gnu" : platform === "win32" ? "-msvc" : "";

export const libraries: readonly Library[] = [
  {
    name: "@duckdb/node-api",
    backend: "duckdb",
    versions: ["1.4.0-r.1", "2.0.0-r.1"],
    tests: [],
    tooOld: {
      version: "1.3.4-alpha.27",
      use: `const { relation } = await import("anyframe/backends/duckdb");
        await relation(await (await library.DuckDBInstance.create()).connect(), "SELECT 1");`,
      error: /DuckDB 1\.3\.2, and anyframe works with 1\.4 and later/,
    },
  },
  {
    name: "nodejs-polars",
    backend: "polars",
    versions: ["0.23.0", "0.26.1"],
    tests: ["backends/polars/quirks/", "backends/polars/joins.test.ts", "backends/polars/sorts.test.ts"],
    // npm skips an optional binary that asks for a newer Node, though it runs on this one.
    companions: [`nodejs-polars-${platform}-${arch}${abi}`],
  },
  {
    name: "apache-arrow",
    backend: "arrow",
    // DuckDB-Wasm brings 17.
    versions: ["15.0.0", "17.0.0", "21.2.0"],
    tests: ["backends/arrow/", "backends/arrow-format/bundle.test.ts"],
    tooOld: {
      version: "6.0.1",
      use: "af.fromNative(library.Table.new({ a: library.Int32Vector.from([1]) }));",
      error: /apache-arrow 6\.0\.1, and anyframe works with 15 and later/,
    },
  },
  {
    name: "arquero",
    backend: "arquero",
    versions: ["7.0.0", "8.0.3"],
    tests: [],
    tooOld: {
      version: "5.4.1",
      use: "af.fromNative(library.table({ a: [1] }));",
      error: /arquero 5\.4\.1, and anyframe works with 7 and later/,
    },
  },
];
