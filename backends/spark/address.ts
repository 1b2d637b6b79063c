// Where a server is and how to sign in. No error here repeats a value, since any of them may be the token.
import { InvalidOperationError, isPlainObject } from "../../src/backend/index.ts";

/** How to reach a Spark Connect server. */
export interface ConnectOptions {
  /** A bearer token. It turns TLS on, and is sent without TLS only to this machine. */
  readonly token?: string;
  /** Whether to use TLS. `{ ca }` trusts the given PEM certificates in place of the usual authorities. */
  readonly tls?: boolean | { readonly ca: string | Uint8Array };
  /** The user's name on the server. By default "anyframe". */
  readonly user?: string;
  /** Sent with every request, such as the id of a managed cluster. */
  readonly headers?: Readonly<Record<string, string>>;
  /** How many milliseconds to wait for the server's first answer, also while it is starting. By default 60,000. */
  readonly timeout?: number;
  /** For how many milliseconds to try again after the connection has failed. By default `timeout`; 0 for never. */
  readonly retryTimeout?: number;
  /** After how many milliseconds without any answer the connection counts as failed. By default 60,000. */
  readonly silenceTimeout?: number;
  /** The program's name in the server's logs. By default "anyframe". */
  readonly userAgent?: string;
  /** Ends the wait for the server. It has no effect once the session is open. */
  readonly signal?: AbortSignal;
}

export interface Address {
  /** The host and port. */
  readonly target: string;
  readonly tls: NonNullable<ConnectOptions["tls"]>;
  readonly token: string | undefined;
  readonly user: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly timeout: number;
  readonly retryTimeout: number;
  readonly silenceTimeout: number;
  readonly userAgent: string;
  /** What the URL says of the gRPC channel, under gRPC's own names. */
  readonly channelOptions: Readonly<Record<string, number>>;
}

const OPTIONS = [
  "token",
  "tls",
  "user",
  "headers",
  "timeout",
  "retryTimeout",
  "silenceTimeout",
  "userAgent",
  "signal",
];
/** The longest that a timer can wait. */
const MAX_INT = 2 ** 31 - 1;
const URL_FORM = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/|\/;(.*))?$/i;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/i;

function check(isRight: boolean, expected: string): asserts isRight {
  if (!isRight) throw new InvalidOperationError(`connect: ${expected}`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new InvalidOperationError("connect: a parameter of the URL has a malformed % escape");
  }
}

function parametersOf(text: string): Record<string, string | undefined> {
  const pairs = text.split(";").filter((pair) => pair !== "");
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.indexOf("=");
      check(at > 0, "each parameter of the URL must be name=value");
      return [pair.slice(0, at), decoded(pair.slice(at + 1))];
    }),
  );
}

/** Sorts the parameters that configure the channel from the rest, which are headers. */
function channelOptionsOf(parameters: Record<string, string | undefined>) {
  const {
    grpc_max_message_size: size,
    grpc_keepalive_enabled: keepsAlive,
    grpc_keepalive_time_ms: every,
    grpc_keepalive_timeout_ms: within,
    grpc_keepalive_without_calls: whileIdle,
    ...headers
  } = parameters;
  const channelOptions: Record<string, number> = {};
  const count = (text: string | undefined, name: string, ...options: string[]) => {
    if (text === undefined) return;
    check(/^[1-9]\d*$/.test(text) && Number(text) <= MAX_INT, `${name} must be a whole number above 0`);
    for (const option of options) channelOptions[`grpc.${option}`] = Number(text);
  };
  count(size, "grpc_max_message_size", "max_receive_message_length", "max_send_message_length");
  count(every, "grpc_keepalive_time_ms", "keepalive_time_ms");
  count(within, "grpc_keepalive_timeout_ms", "keepalive_timeout_ms");
  if (flagOf(whileIdle, "grpc_keepalive_without_calls"))
    channelOptions["grpc.keepalive_permit_without_calls"] = 1;
  if (flagOf(keepsAlive, "grpc_keepalive_enabled") === false) channelOptions["grpc.keepalive_time_ms"] = -1;
  return { channelOptions, urlHeaders: headers };
}

function flagOf(text: string | undefined, name: string): boolean | undefined {
  check(text === undefined || /^(?:true|false)$/i.test(text), `${name} must be true or false`);
  return text === undefined ? undefined : text.toLowerCase() === "true";
}

function milliseconds(value: number, name: string, least: 0 | 1): number {
  check(
    Number.isInteger(value) && value >= least,
    `${name} must be a whole number of milliseconds${least > 0 ? " above 0" : ""}`,
  );
  return Math.min(value, MAX_INT);
}

function isTls(tls: unknown): boolean {
  if (!isPlainObject(tls)) return typeof tls === "boolean";
  return Object.keys(tls).length === 1 && (typeof tls.ca === "string" || tls.ca instanceof Uint8Array);
}

function isHeader([name, value]: [string, unknown]): boolean {
  const isName = /^[\w.-]+$/.test(name) && !/^authorization$|-bin$/i.test(name);
  return isName && typeof value === "string" && /^[ -~]*$/.test(value);
}

export function addressOf(url: string, options: ConnectOptions = {}): Address {
  const match = typeof url === "string" ? URL_FORM.exec(url) : null;
  check(match !== null, "expected a URL such as sc://host:15002 or sc://host:443/;use_ssl=true;token=…");
  const [, host, port = "15002", parameters = ""] = match;
  check(Number(port) >= 1 && Number(port) <= 65535, "the port must be from 1 to 65535");
  check(
    isPlainObject(options as unknown) && Object.keys(options).every((name) => OPTIONS.includes(name)),
    `the options are ${OPTIONS.join(", ")}`,
  );
  const {
    token: urlToken,
    use_ssl,
    user_id: urlUser,
    user_agent: urlAgent,
    ...others
  } = parametersOf(parameters);
  const { channelOptions, urlHeaders } = channelOptionsOf(others);
  const ssl = flagOf(use_ssl, "use_ssl");
  check(!("session_id" in urlHeaders), "a connection has a session of its own, so it takes no session_id");

  const { token = urlToken, user = urlUser ?? "anyframe", headers = {}, timeout = 60_000 } = options;
  const { tls = ssl ?? token !== undefined, userAgent = urlAgent ?? "anyframe" } = options;
  const { retryTimeout = timeout, silenceTimeout = 60_000 } = options;
  const isToken = token === undefined || (typeof token === "string" && /^[!-~]+$/.test(token));
  check(isToken, "the token must be printable ASCII text without spaces");
  check(isTls(tls), "tls must be true, false or { ca }");
  check(token === undefined || tls !== false || LOOPBACK.test(host), "a token for another machine needs TLS");
  check(typeof user === "string" && user !== "", "user must be text");
  check(
    typeof userAgent === "string" && userAgent.length <= 2048,
    "the user agent must be text of at most 2,048 characters",
  );
  check(
    options.signal === undefined || options.signal instanceof AbortSignal,
    "signal must be an AbortSignal",
  );
  check(isPlainObject(headers), "headers must be an object");
  const all = { ...urlHeaders, ...headers } as Record<string, string>;
  check(
    Object.entries(all).every(isHeader),
    "headers must be ASCII text, and a bearer token goes in `token`",
  );
  return {
    target: `${host}:${port}`,
    tls,
    token,
    user,
    headers: all,
    userAgent,
    channelOptions,
    timeout: milliseconds(timeout, "timeout", 1),
    retryTimeout: milliseconds(retryTimeout, "retryTimeout", 0),
    silenceTimeout: milliseconds(silenceTimeout, "silenceTimeout", 1),
  };
}
