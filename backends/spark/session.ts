// Runs statements in one session of a Spark Connect server.
import { ComputeError, type Fields, type Table } from "../../src/backend/index.ts";
import type { Session } from "../sql/relation.ts";
import { type Select, selectsOf, statementOf } from "../sql/statement.ts";
import type { Address } from "./address.ts";
import { arrowOf, ResultBuilder } from "./batches.ts";
import { Channel } from "./channel.ts";
import { sparkDialect } from "./dialect.ts";
import { type Batch, ONE_OPERATION, type Reply, type SparkField } from "./protocol.ts";

/** A frame with fewer cells is written into the query. */
const FEWEST_ARROW_CELLS = 200;
/** How long to wait for an answer that nothing depends on. */
const FAREWELL_MS = 5000;

/** What the dialect counts on, whatever the cluster's defaults are. */
const SETTINGS = {
  "spark.sql.ansi.enabled": "true",
  "spark.sql.ansi.doubleQuotedIdentifiers": "false",
  "spark.sql.decimalOperations.allowPrecisionLoss": "true",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.variable.substitute": "false",
  // The analyzer needs a few rounds for each SELECT of a chain.
  "spark.sql.analyzer.maxIterations": "100000",
};

const ignore = () => {};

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
  const query = { sql: { text: statementOf(root, names, sparkDialect.fence) } };
  return tables.length === 0 ? query : { withTables: { root: query, tables } };
}

export class SparkSession implements Session {
  readonly connection = this;
  readonly #channel: Channel;
  /** With `serverSession`, a server that has restarted refuses a request, rather than run it without our settings. */
  readonly #caller: { session: string; user: { id: string }; serverSession?: string };

  private constructor(channel: Channel, user: string) {
    this.#channel = channel;
    this.#caller = { session: crypto.randomUUID(), user: { id: user } };
  }

  static async open(address: Address): Promise<SparkSession> {
    const channel = await Channel.open(address);
    const session = new SparkSession(channel, address.user);
    const caller = session.#caller;
    const pairs = Object.entries(SETTINGS).map(([key, value]) => ({ key, value }));
    const note = (reply: Reply) => {
      caller.serverSession = reply.serverSession;
    };
    try {
      await channel.call("Config", { ...caller, change: { set: { pairs } } }, note, {
        timeout: address.timeout,
      });
    } catch (error) {
      channel.close();
      throw error;
    }
    return session;
  }

  async fetch(select: Select, fields: Fields, signal: AbortSignal | undefined): Promise<Table> {
    const result = new ResultBuilder(fields);
    await this.#execute({ root: relationOf(select) }, (batch) => result.add(batch), signal);
    return result.finish();
  }

  /** Runs a statement for its effect. */
  run(text: string, signal: AbortSignal | undefined): Promise<void> {
    return this.#execute({ command: { sql: { text } } }, ignore, signal);
  }

  /** The columns of a query, which does not run. */
  async describe(text: string): Promise<readonly SparkField[]> {
    const replies: Reply[] = [];
    const request = { ...this.#caller, schema: { plan: { root: { sql: { text } } } } };
    await this.#channel.call("AnalyzePlan", request, (reply) => replies.push(reply));
    const struct = replies[0]?.schema?.type.struct;
    if (!struct) throw new ComputeError("Spark sent no schema");
    return struct.fields ?? [];
  }

  async close(): Promise<void> {
    // A server that cannot be reached drops the session by itself.
    await this.#channel.call("ReleaseSession", this.#caller, ignore, { timeout: FAREWELL_MS }).catch(ignore);
    this.#channel.close();
  }

  async #execute(
    plan: object,
    receive: (batch: Batch) => void,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    signal?.throwIfAborted();
    const request = { ...this.#caller, operation: crypto.randomUUID() };
    const interrupt = () =>
      this.#channel
        .call("Interrupt", { ...request, scope: ONE_OPERATION }, ignore, { timeout: FAREWELL_MS })
        .catch(ignore);
    signal?.addEventListener("abort", interrupt);
    try {
      await this.#channel.call("ExecutePlan", { ...request, plan }, ({ batch }) => batch && receive(batch), {
        signal,
      });
    } finally {
      signal?.removeEventListener("abort", interrupt);
    }
  }
}
