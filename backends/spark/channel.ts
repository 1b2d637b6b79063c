// Calls over gRPC. A failure leaves here as a SparkConnectError, with the token taken out.
import type * as Grpc from "@grpc/grpc-js";
import type * as Loader from "@grpc/proto-loader";
import { InvalidOperationError, UnsupportedError } from "../../src/backend/index.ts";
import type { Address } from "./address.ts";
import { SparkConnectError } from "./errors.ts";
import { DETAILS, descriptor, LOADER_OPTIONS, type Method, type Reply, SERVICE } from "./protocol.ts";
import { Backoff, sleep } from "./retries.ts";

const CHANNEL_OPTIONS = {
  "grpc.max_receive_message_length": -1,
  // Spark hangs up on a client that pings more often than every 5 minutes.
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

function credentialsOf(grpc: typeof Grpc, { tls }: Address): Grpc.ChannelCredentials {
  if (tls === false) return grpc.credentials.createInsecure();
  return grpc.credentials.createSsl(tls === true ? null : Buffer.from(tls.ca));
}

/** What every request says of who sends it. */
interface Caller {
  readonly session: string;
  readonly user: { readonly id: string };
  readonly client: string;
  /** With this, a server that has restarted refuses a request, rather than run it without our settings. */
  serverSession?: string;
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** The milliseconds that the call may take in all, retries included. */
  readonly timeout?: number;
  /** Makes no second attempt. */
  readonly once?: boolean;
}

interface AttemptOptions {
  readonly signal: AbortSignal;
  /** The time at which to give up, as `Date.now` counts it. */
  readonly deadline?: number;
  /** Told each time the server shows, while the call is silent, that it is alive. */
  onAlive?(): void;
}

export class Channel {
  readonly caller: Caller;
  // Truly private, so that no logger or inspector reaches the token.
  readonly #address: Address;
  readonly #grpc: typeof Grpc;
  readonly #service: Loader.ServiceDefinition;
  readonly #details: Loader.ServiceDefinition;
  /** Undefined until the next call if the connection has failed. */
  #client: Grpc.Client | undefined;
  readonly #running = new Set<AbortController>();
  #isClosed = false;

  private constructor(address: Address, grpc: typeof Grpc, loader: typeof Loader) {
    const definitions = loader.fromJSON(descriptor(), LOADER_OPTIONS);
    this.caller = { session: crypto.randomUUID(), user: { id: address.user }, client: address.userAgent };
    this.#address = address;
    this.#grpc = grpc;
    this.#service = definitions[SERVICE] as Loader.ServiceDefinition;
    this.#details = definitions[DETAILS] as Loader.ServiceDefinition;
  }

  static async open(address: Address): Promise<Channel> {
    return new Channel(address, ...(await libraries()));
  }

  backoff(): Backoff {
    return new Backoff(this.#address.retryTimeout);
  }

  /** A controller that is aborted with the signal, or when the channel closes. `end` must follow. */
  scope(signal: AbortSignal | undefined): { controller: AbortController; end(): void } {
    signal?.throwIfAborted();
    if (this.#isClosed) throw closedError();
    const controller = new AbortController();
    const abort = () => controller.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#running.add(controller);
    const end = () => {
      signal?.removeEventListener("abort", abort);
      this.#running.delete(controller);
    };
    return { controller, end };
  }

  /** Makes a call that has one reply and that is safe to repeat, as often as it takes. */
  async call(method: Method, request: object, { signal, timeout, once }: CallOptions = {}): Promise<Reply> {
    const deadline = timeout === undefined ? undefined : Date.now() + timeout;
    const backoff = new Backoff(once ? 0 : (timeout ?? this.#address.retryTimeout));
    const { controller, end } = this.scope(signal);
    let failure: unknown;
    try {
      do {
        try {
          return await onlyReply(this.stream(method, request, { signal: controller.signal, deadline }));
        } catch (error) {
          // An attempt that the deadline cut short says less than the one before it.
          const isLate = deadline !== undefined && Date.now() >= deadline;
          if (isLate) throw controller.signal.aborted ? error : (failure ?? error);
          failure = error;
          await backoff.after(error, controller.signal);
        }
      } while (deadline === undefined || Date.now() < deadline);
      throw failure;
    } finally {
      end();
    }
  }

  /**
   * Makes one attempt at a call, and gives its replies as they are asked for. Without a deadline, it waits for as long
   * as the server shows that it is alive. On the wire, a call with one reply is a stream of one.
   */
  async *stream(
    method: Method,
    request: object,
    { signal, deadline, onAlive }: AttemptOptions,
  ): AsyncGenerator<Reply> {
    const { controller, end } = this.scope(signal);
    const client = this.#connected();
    const { path, requestSerialize, responseDeserialize } = this.#service[method];
    const call = client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      { ...this.caller, ...request },
      this.#metadata(),
      { deadline },
    );
    // Cancelling makes the call emit an error, when there may be no reader left to take it.
    call.on("error", () => {});
    controller.signal.addEventListener("abort", () => call.cancel());
    const replies = call[Symbol.asyncIterator]();
    try {
      for (;;) {
        const waiting = replies.next();
        const next = await (deadline === undefined ? this.#watched(waiting, controller, onAlive) : waiting);
        controller.signal.throwIfAborted();
        if (next.done) return;
        yield next.value;
      }
    } catch (cause) {
      const error = controller.signal.aborted
        ? controller.signal.reason
        : this.#cleaned(cause as Grpc.ServiceError);
      // A new client has a new socket, and does not wait out gRPC's own back-off.
      if (error instanceof SparkConnectError && error.isLostConnection && client === this.#client)
        this.#disconnect();
      throw error;
    } finally {
      end();
      call.cancel();
    }
  }

  /** Fails the calls that are running, and frees the socket. */
  close(): void {
    this.#isClosed = true;
    for (const running of this.#running) running.abort(closedError());
    this.#disconnect();
  }

  /** Waits for a reply. A slow query and a dead connection are both silent, so the server is asked which it is. */
  async #watched<T>(reply: Promise<T>, call: AbortController, onAlive?: () => void): Promise<T> {
    const { silenceTimeout } = this.#address;
    const half = Math.ceil(silenceTimeout / 2);
    const arrived = new AbortController();
    const watch = async () => {
      for (;;) {
        await sleep(half, arrived.signal);
        const question = this.stream(
          "AnalyzePlan",
          { version: {} },
          { signal: arrived.signal, deadline: Date.now() + half },
        );
        await onlyReply(question).then(onAlive, (error) => {
          if (error instanceof SparkConnectError && error.isLostConnection)
            call.abort(new SparkConnectError("DEADLINE_EXCEEDED", `no answer for ${silenceTimeout} ms`));
        });
      }
    };
    watch().catch(() => {});
    try {
      return await reply;
    } finally {
      arrived.abort();
    }
  }

  #connected(): Grpc.Client {
    const { target, channelOptions } = this.#address;
    this.#client ??= new this.#grpc.Client(`dns:${target}`, credentialsOf(this.#grpc, this.#address), {
      ...CHANNEL_OPTIONS,
      ...channelOptions,
    });
    return this.#client;
  }

  /** Calls that are under way on the socket go on. */
  #disconnect(): void {
    this.#client?.close();
    this.#client = undefined;
  }

  #metadata(): Grpc.Metadata {
    const { headers, token } = this.#address;
    const metadata = new this.#grpc.Metadata();
    for (const [name, value] of Object.entries(headers)) metadata.set(name, value);
    if (token !== undefined) metadata.set("authorization", `Bearer ${token}`);
    return metadata;
  }

  /** The library's own error is dropped: a server may repeat the token in its text or its trailers. */
  #cleaned({ code, details, metadata }: Grpc.ServiceError): SparkConnectError {
    const { token } = this.#address;
    const forms = token === undefined ? [] : [token, encodeURIComponent(token)];
    const text = forms.reduce((cleaned, form) => cleaned.replaceAll(form, "[token]"), String(details));
    return new SparkConnectError(this.#grpc.status[code], text, this.#retryAfter(metadata));
  }

  #retryAfter(trailers: Grpc.Metadata | undefined): number | undefined {
    const { StatusCodec, RetryInfoCodec } = this.#details;
    try {
      const [status] = trailers?.get("grpc-status-details-bin") ?? [];
      const { details = [] }: { details?: { type: string; value?: Buffer }[] } = status
        ? StatusCodec.responseDeserialize(status as Buffer)
        : {};
      const info = details.find(({ type }) => type.endsWith("/google.rpc.RetryInfo"));
      if (!info) return undefined;
      const { delay }: { delay?: { seconds?: number; nanos?: number } } = RetryInfoCodec.responseDeserialize(
        info.value ?? Buffer.alloc(0),
      );
      return (delay?.seconds ?? 0) * 1000 + (delay?.nanos ?? 0) / 1e6;
    } catch {
      // Details that cannot be read ask for nothing.
      return undefined;
    }
  }
}

async function onlyReply(replies: AsyncIterable<Reply>): Promise<Reply> {
  let last: Reply = {};
  for await (const reply of replies) last = reply;
  return last;
}

function closedError(): Error {
  return new InvalidOperationError("the Spark connection is closed");
}
