// The settings of a session. A managed cluster may forbid changing some, which matters only if they differ.
import { ComputeError } from "../../src/backend/index.ts";
import type { CallOptions, Channel } from "./channel.ts";
import { SparkConnectError } from "./errors.ts";

interface Wanted {
  readonly key: string;
  readonly value: string;
  /** The values that give right answers. Without this, any does. */
  readonly needs?: RegExp;
  /** Whether Spark's own default is right, so that a cluster which hides the setting is trusted. */
  readonly isDefault?: boolean;
}

const SETTINGS: readonly Wanted[] = [
  { key: "spark.sql.ansi.enabled", value: "true", needs: /^true$/i },
  { key: "spark.sql.session.timeZone", value: "UTC", needs: /^(?:(?:Etc\/)?(?:UTC|GMT)|Z|\+00:00)$/ },
  { key: "spark.sql.decimalOperations.allowPrecisionLoss", value: "true", needs: /^true$/i, isDefault: true },
  { key: "spark.sql.parser.escapedStringLiterals", value: "false", needs: /^false$/i, isDefault: true },
  // These two affect only the user's own SQL.
  { key: "spark.sql.ansi.doubleQuotedIdentifiers", value: "false" },
  { key: "spark.sql.variable.substitute", value: "false" },
  // The analyzer needs a few rounds for each SELECT of a chain. Without this, a very long one is an error.
  { key: "spark.sql.analyzer.maxIterations", value: "100000" },
];

/** The reply, or the error if the server answered with a refusal. */
async function configure(channel: Channel, change: object, options: CallOptions) {
  try {
    const reply = await channel.call("Config", { change }, options);
    channel.caller.serverSession ??= reply.serverSession;
    return reply;
  } catch (error) {
    if (error instanceof SparkConnectError && !error.isLostConnection && error.status !== "UNAUTHENTICATED")
      return error;
    throw error;
  }
}

export async function applySettings(channel: Channel, options: CallOptions): Promise<void> {
  const set = (pairs: readonly Wanted[]) => configure(channel, { set: { pairs } }, options);
  if (!((await set(SETTINGS)) instanceof Error)) return;
  for (const setting of SETTINGS) {
    const { key, value, needs, isDefault } = setting;
    const refusal = await set([setting]);
    if (!(refusal instanceof Error) || !needs) continue;
    const answer = await configure(channel, { get: { keys: [key] } }, options);
    const found = answer instanceof Error ? undefined : answer.pairs?.[0]?.value;
    if (found === undefined ? isDefault : needs.test(found)) continue;
    if (answer instanceof Error && answer.status === "PERMISSION_DENIED") throw answer;
    throw new ComputeError(
      `anyframe needs ${key} = ${value}, but the cluster has ${found ?? "an unknown value"} and refuses to change it`,
      { cause: refusal },
    );
  }
}
