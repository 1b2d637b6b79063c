// One query on the server. The server keeps its replies until they are released, so a broken stream can be resumed.
import type { Channel } from "./channel.ts";
import { SparkConnectError } from "./errors.ts";
import { type Batch, type Method, ONE_OPERATION } from "./protocol.ts";

/** How long to wait for an answer that nothing depends on. */
export const FAREWELL_MS = 5000;
/** After this long, a request that was cancelled on its way has either arrived or is lost. */
const IN_FLIGHT_MS = 2000;
const SHORTEST_STREAM_MS = 500;

const isUnknownToServer = (error: unknown) =>
  error instanceof SparkConnectError &&
  /^\[INVALID_HANDLE\.(?:OPERATION|SESSION)_NOT_FOUND/.test(error.message);

/** Runs a plan, and gives each batch of its result once. Leaving early stops the query. */
export async function* execute(
  channel: Channel,
  plan: object,
  given: AbortSignal | undefined,
): AsyncGenerator<Batch> {
  const operation = crypto.randomUUID();
  // If one of these is lost, the server frees the query by itself after a few minutes.
  const tell = (method: Method, request: object) =>
    channel.call(method, { operation, ...request }, { timeout: FAREWELL_MS }).catch(() => {});
  const { controller, end } = channel.scope(given);
  const { signal } = controller;
  const backoff = channel.backoff();
  let last: string | undefined;
  let isComplete = false;
  let isSent = false;
  let isReleasing = false;

  const stop = async () => {
    if (!isComplete) await tell("Interrupt", { scope: ONE_OPERATION });
    await tell("ReleaseExecute", { all: {} });
  };
  // An abort must reach the server even if the consumer never asks for another batch.
  signal.addEventListener("abort", stop);
  try {
    while (!isComplete) {
      const resumes: boolean = isSent;
      const [method, request]: [Method, object] = resumes
        ? ["ReattachExecute", { after: last }]
        : ["ExecutePlan", { plan, options: [{ reattach: { reattachable: true } }] }];
      const replies = channel.stream(
        method,
        { operation, ...request },
        { signal, onAlive: () => backoff.reset() },
      );
      const [before, started] = [last, performance.now()];
      isSent = true;
      try {
        for await (const { id, batch, complete } of replies) {
          last = id;
          isComplete = complete !== undefined;
          backoff.reset();
          if (batch && !isReleasing) {
            // A release covers all earlier replies, so one at a time is enough.
            isReleasing = true;
            tell("ReleaseExecute", { until: { id } }).then(() => {
              isReleasing = false;
            });
          }
          if (batch) yield batch;
          if (isComplete) break;
        }
        // The server ends a stream after a while, for the client to attach again. One that ends at once, with
        // nothing, must not make this loop spin.
        if (!isComplete && last === before && performance.now() - started < SHORTEST_STREAM_MS)
          throw new SparkConnectError("UNAVAILABLE", "the server ended the stream without a result");
      } catch (error) {
        // Only a query that the server never received is sent again, so no statement runs twice.
        if (resumes && last === undefined && isUnknownToServer(error)) isSent = false;
        else await backoff.after(error, signal);
      }
    }
  } finally {
    signal.removeEventListener("abort", stop);
    end();
    if (!signal.aborted) stop();
    // The server may not have registered the query yet when it is told to stop.
    else if (last === undefined) setTimeout(stop, IN_FLIGHT_MS).unref();
  }
}
