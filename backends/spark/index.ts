/**
 * Runs lazy frames on Apache Spark, through Spark Connect.
 * @module anyframe/backends/spark
 */
import {
  type Backend,
  InvalidOperationError,
  isPlainObject,
  offerBackend,
  show,
  uniquelyNamed,
} from "../../src/backend/index.ts";
import { sqlBackend } from "../sql/backend.ts";
import { sourceQuery } from "../sql/query.ts";
import { Relation } from "../sql/relation.ts";
import { originOf, type RelationSource } from "../sql/source.ts";
import { addressOf, type ConnectOptions } from "./address.ts";
import { sparkDialect } from "./dialect.ts";
import { SparkSession } from "./session.ts";

export type { ConnectOptions, Relation, RelationSource };

/** A session on a Spark Connect server. Its queries may run at the same time. */
export interface SparkConnection {
  /** Runs a statement for its effect, such as `CREATE TEMPORARY VIEW` or `SET`. */
  run(statement: string, signal?: AbortSignal): Promise<void>;
  /** Ends the session, with its temporary views and whatever queries still run. */
  close(): Promise<void>;
}

/** Options of `relation`. */
export interface RelationOptions {
  /** Ends the wait for the schema. */
  readonly signal?: AbortSignal;
}

function signalOf(owner: string, signal: unknown): AbortSignal | undefined {
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw new InvalidOperationError(`${owner}: expected an AbortSignal, got ${show(signal)}`);
}

const sessions = new WeakMap<SparkConnection, SparkSession>();

function sessionOf(owner: string, connection: SparkConnection): SparkSession {
  // From here on there may be relations, which `fromNative` has to know in every copy of anyframe.
  offerBackend(sqlBackend(sparkDialect));
  const session = sessions.get(connection);
  // What was given is not shown: it may be a URL with a token.
  if (!session) throw new InvalidOperationError(`${owner}: expected the result of \`await connect(url)\``);
  return session;
}

/**
 * Opens a session. The URL is that of Spark's own clients, such as `sc://host:port/;use_ssl=true;token=…;user_id=…`.
 * A parameter that they do not define is a header. Options take precedence over it.
 *
 * ```ts
 * const connection = await connect("sc://spark.example.com:443", { token: process.env.SPARK_TOKEN });
 * ```
 */
export async function connect(url: string, options?: ConnectOptions): Promise<SparkConnection> {
  const session = await SparkSession.open(addressOf(url, options), options?.signal);
  const connection: SparkConnection = {
    async run(statement, signal) {
      if (typeof statement !== "string")
        throw new InvalidOperationError(`run: expected a statement, got ${show(statement)}`);
      return session.run(statement, signalOf("run", signal));
    },
    close: () => session.close(),
  };
  sessions.set(connection, session);
  return connection;
}

/**
 * A table, view or query as a native lazy frame. Only its schema is read.
 *
 * ```ts
 * const numbers = await relation(connection, "SELECT id FROM range(5)");
 * await af.fromNative(numbers).select(af.sum("id")).collect();
 * ```
 */
export async function relation(
  connection: SparkConnection,
  source: RelationSource,
  options: RelationOptions = {},
): Promise<Relation> {
  const session = sessionOf("relation", connection);
  if (!isPlainObject(options as unknown) || Object.keys(options).some((name) => name !== "signal"))
    throw new InvalidOperationError(`relation: the only option is signal, got ${show(options)}`);
  const origin = originOf(source, sparkDialect);
  const columns = await session.describe(origin.from, signalOf("relation", options.signal));
  const fields = uniquelyNamed(columns.map(({ name, dtype }) => [name, { dtype }]));
  const query = sourceQuery(sparkDialect, { ...origin, columns });
  return new Relation({ dialect: sparkDialect, session, fields, query });
}

/**
 * The backend on a connection, for frames that start from no relation.
 *
 * ```ts
 * const sent = af.fromDict({ a: [1, 2] }, { backend: sparkBackend(connection) }).toNative();
 * ```
 */
export function sparkBackend(connection: SparkConnection): Backend<Relation> {
  return sqlBackend(sparkDialect, sessionOf("sparkBackend", connection));
}
