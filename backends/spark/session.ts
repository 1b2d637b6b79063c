// Runs statements in one session of a Spark Connect server.
import {
  ComputeError,
  checkRowCount,
  concatTables,
  type Fields,
  inContext,
  isOlder,
  type Table,
} from "../../src/backend/index.ts";
import type { Session } from "../sql/relation.ts";
import { checkUnchanged, type SourceColumn } from "../sql/source.ts";
import { type Select, selectsOf, sourcesOf, statementOf } from "../sql/statement.ts";
import type { Address } from "./address.ts";
import { arrowOf, tableOfBatch } from "./batches.ts";
import { Channel } from "./channel.ts";
import { sparkDialect } from "./dialect.ts";
import { SparkConnectError, translated } from "./errors.ts";
import { execute, FAREWELL_MS } from "./execution.ts";
import { applySettings } from "./settings.ts";
import { readerOf } from "./types.ts";

/** A frame with fewer cells is written into the query. */
const FEWEST_ARROW_CELLS = 200;
/** Earlier versions lack syntax that many of our queries use. */
const OLDEST = "4.0";

/** A query, with the larger frames that it sends attached as Arrow. */
function relationOf(root: Select): object {
  const names = new Map<Select, string>();
  const tables: object[] = [];
  for (const select of selectsOf(root)) {
    const columns = select.sent?.() ?? [];
    if (columns.length * (columns[0]?.length ?? 0) < FEWEST_ARROW_CELLS) continue;
    const name = `_sent${names.size}`;
    names.set(select, name);
    tables.push({
      common: { planId: names.size },
      alias: { name, input: { local: { data: arrowOf(columns) } } },
    });
  }
  const query = { sql: { text: statementOf(root, sparkDialect, names) } };
  return tables.length === 0 ? query : { withTables: { root: query, tables } };
}

export class SparkSession implements Session {
  readonly connection = this;
  readonly #channel: Channel;
  readonly #target: string;
  #version: string | undefined;

  private constructor(channel: Channel, target: string) {
    this.#channel = channel;
    this.#target = target;
  }

  static async open(address: Address, signal: AbortSignal | undefined): Promise<SparkSession> {
    const channel = await Channel.open(address);
    const session = new SparkSession(channel, address.target);
    const options = { signal, timeout: address.timeout };
    try {
      await applySettings(channel, options);
      session.#version = (await channel.call("AnalyzePlan", { version: {} }, options)).version?.text;
    } catch (error) {
      channel.close();
      throw session.#translated(error);
    }
    return session;
  }

  async fetch(select: Select, fields: Fields, signal: AbortSignal | undefined): Promise<Table> {
    const tables: Table[] = [];
    let height = 0;
    for await (const table of this.batches(select, fields, signal)) {
      height = checkRowCount(height + table.height);
      tables.push(table);
    }
    return concatTables(tables);
  }

  async *batches(select: Select, fields: Fields, signal: AbortSignal | undefined): AsyncGenerator<Table> {
    await Promise.all(
      sourcesOf(select).map(async (source) =>
        checkUnchanged(source, await this.describe(source.from, signal), sparkDialect),
      ),
    );
    let hasResult = false;
    try {
      for await (const batch of execute(this.#channel, { root: relationOf(select) }, signal)) {
        hasResult = true;
        yield tableOfBatch(batch, fields);
      }
    } catch (error) {
      throw this.#translated(error);
    }
    // Even a result without rows comes as one batch.
    if (!hasResult) throw new ComputeError("Spark ended the query without a result");
  }

  /** Runs a statement for its effect. */
  async run(text: string, signal: AbortSignal | undefined): Promise<void> {
    try {
      for await (const _ of execute(this.#channel, { command: { sql: { text } } }, signal));
    } catch (error) {
      throw this.#translated(error);
    }
  }

  /** The columns of whatever can follow FROM. Nothing is run. */
  async describe(from: string, signal: AbortSignal | undefined): Promise<SourceColumn[]> {
    const request = { schema: { plan: { root: { sql: { text: `SELECT * FROM ${from}` } } } } };
    const { schema } = await this.#channel.call("AnalyzePlan", request, { signal }).catch((error) => {
      throw this.#translated(error);
    });
    if (!schema?.type.struct) throw new ComputeError("Spark sent no schema");
    return (schema.type.struct.fields ?? []).map(({ name = "", type }) => ({ name, ...readerOf(type) }));
  }

  async close(): Promise<void> {
    // A server that cannot be reached drops the session by itself.
    await this.#channel.call("ReleaseSession", {}, { timeout: FAREWELL_MS, once: true }).catch(() => {});
    this.#channel.close();
  }

  #translated(error: unknown): unknown {
    if (!(error instanceof SparkConnectError)) return error;
    const ours = translated(error, this.#target);
    const version = this.#version;
    // An old server still runs many queries, so it is named only when one fails.
    return version && isOlder(version, OLDEST) && !error.isLostConnection
      ? inContext(ours, `this is Spark ${version}, and anyframe works with ${OLDEST} and later`)
      : ours;
  }
}
