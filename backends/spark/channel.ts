// Calls over gRPC. Every failure leaves here as one of our errors, with the token taken out.
import type * as Grpc from "@grpc/grpc-js";
import type * as Loader from "@grpc/proto-loader";
import {
  ComputeError,
  InvalidOperationError,
  LimitError,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { CLOSING, guardError } from "../sql/failures.ts";
import type { Address } from "./address.ts";
import { descriptor, LOADER_OPTIONS, type Method, type Reply, SERVICE } from "./protocol.ts";

const CHANNEL_OPTIONS = {
  "grpc.max_receive_message_length": -1,
  // Finds a peer that vanished without closing. Spark hangs up on a client that asks within 5 minutes.
  "grpc.keepalive_time_ms": 310_000,
  "grpc.keepalive_timeout_ms": 20_000,
  // Nothing but the named server is contacted.
  "grpc.enable_http_proxy": 0,
  "grpc.service_config_disable_resolution": 1,
  "grpc.use_local_subchannel_pool": 1,
};

async function libraries(): Promise<[typeof Grpc, typeof Loader]> {
  try {
    return await Promise.all([import("@grpc/grpc-js"), import("@grpc/proto-loader")]);
  } catch (cause) {
    throw new UnsupportedError("the spark backend needs @grpc/grpc-js and @grpc/proto-loader; install both", {
      cause,
    });
  }
}

function translated(status: string, details: string, target: string): Error {
  const cause = Object.assign(new Error(details), { name: "SparkConnectError", status });
  const [summary] = details.split(/\n(?:== SQL|\n|')/);
  const failed = (what: string) => new ComputeError(`${what}: ${summary}`, { cause });
  if (status === "UNAUTHENTICATED" || status === "PERMISSION_DENIED")
    return failed(`Spark at ${target} refused the credentials`);
  if (status === "UNAVAILABLE" || status === "DEADLINE_EXCEEDED" || status === "CANCELLED")
    return failed(`the connection to Spark at ${target} failed`);
  if (/^\[INVALID_HANDLE\.SESSION/.test(details)) return failed("the Spark session has ended; connect again");
  if (status === "RESOURCE_EXHAUSTED") return new LimitError(`too much for Spark: ${summary}`, { cause });
  if (/^\[FAILED_TO_PARSE_TOO_COMPLEX|StackOverflowError/.test(summary))
    return new LimitError("the query is nested too deeply for Spark", { cause });
  if (/^\[NUMERIC_VALUE_OUT_OF_RANGE.*Decimal\(38, 0\)/.test(summary))
    return new UnsupportedError(`Spark cannot compute beyond 38 digits: ${summary}`, { cause });
  // Look for a guard's message only in an error that a query raised on purpose, because other errors quote the SQL,
  // which contains those messages too. Spark truncates long messages, so the closing marker is added back.
  const isRaised = details.startsWith("[USER_RAISED_EXCEPTION]");
  return (isRaised && guardError(details + CLOSING, cause)) || failed("Spark failed");
}

function credentialsOf(grpc: typeof Grpc, { tls }: Address): Grpc.ChannelCredentials {
  if (tls === false) return grpc.credentials.createInsecure();
  return grpc.credentials.createSsl(tls === true ? null : Buffer.from(tls.ca));
}

export class Channel {
  // Truly private, so that no logger or inspector reaches the token.
  readonly #address: Address;
  readonly #grpc: typeof Grpc;
  readonly #service: Loader.ServiceDefinition;
  readonly #client: Grpc.Client;
  readonly #running = new Set<{ cancel(): void }>();
  #closed = false;

  private constructor(address: Address, grpc: typeof Grpc, loader: typeof Loader) {
    this.#address = address;
    this.#grpc = grpc;
    this.#service = loader.fromJSON(descriptor(), LOADER_OPTIONS)[SERVICE] as Loader.ServiceDefinition;
    this.#client = new grpc.Client(`dns:${address.target}`, credentialsOf(grpc, address), CHANNEL_OPTIONS);
  }

  static async open(address: Address): Promise<Channel> {
    return new Channel(address, ...(await libraries()));
  }

  /**
   * Makes a call and hands over its replies as they come. It resolves only once the server has said that they
   * were all. On the wire, a call with one reply is a stream of one.
   */
  call(
    method: Method,
    request: object,
    receive: (reply: Reply) => void,
    { signal, timeout }: { readonly signal?: AbortSignal; readonly timeout?: number } = {},
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw closedError();
      const { path, requestSerialize, responseDeserialize } = this.#service[method];
      const options = timeout === undefined ? {} : { deadline: Date.now() + timeout };
      const stream = this.#client.makeServerStreamRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.#metadata(),
        options,
      );
      const forget = () => {
        signal?.removeEventListener("abort", abort);
        this.#running.delete(running);
      };
      const fail = (error: unknown) => {
        forget();
        reject(error);
        stream.cancel();
      };
      const abort = () => fail(signal?.reason);
      const running = { cancel: () => fail(closedError()) };
      signal?.addEventListener("abort", abort);
      this.#running.add(running);
      stream.on("data", (reply: Reply) => {
        try {
          receive(reply);
        } catch (error) {
          fail(error);
        }
      });
      stream.on("error", (error: Grpc.ServiceError) => fail(this.#translated(error)));
      const ended = new Promise((done) => stream.on("end", done));
      stream.on("status", async ({ code }: Grpc.StatusObject) => {
        if (code !== this.#grpc.status.OK) return;
        await ended;
        forget();
        resolve();
      });
    });
  }

  /** Fails the calls that are running, and frees the socket. */
  close(): void {
    this.#closed = true;
    for (const running of this.#running) running.cancel();
    this.#client.close();
  }

  #metadata(): Grpc.Metadata {
    const { headers, token } = this.#address;
    const metadata = new this.#grpc.Metadata();
    for (const [name, value] of Object.entries(headers)) metadata.set(name, value);
    if (token !== undefined) metadata.set("authorization", `Bearer ${token}`);
    return metadata;
  }

  /** The library's own error is dropped: a server may repeat the token in its text or its trailers. */
  #translated({ code, details }: Grpc.ServiceError): Error {
    const { token, target } = this.#address;
    const forms = token === undefined ? [] : [token, encodeURIComponent(token)];
    const cleaned = forms.reduce((text, form) => text.replaceAll(form, "[token]"), String(details));
    return translated(this.#grpc.status[code], cleaned, target);
  }
}

function closedError(): Error {
  return new InvalidOperationError("the Spark connection is closed");
}
