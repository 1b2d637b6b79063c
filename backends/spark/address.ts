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
  /** How many milliseconds to wait for the server's first answer. By default 60,000. */
  readonly timeout?: number;
}

export interface Address {
  /** The host and port. */
  readonly target: string;
  readonly tls: NonNullable<ConnectOptions["tls"]>;
  readonly token: string | undefined;
  readonly user: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly timeout: number;
}

const OPTIONS = ["token", "tls", "user", "headers", "timeout"];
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
  const { token: urlToken, use_ssl: ssl, user_id: urlUser, ...urlHeaders } = parametersOf(parameters);
  check(ssl === undefined || /^(?:true|false)$/i.test(ssl), "use_ssl must be true or false");
  check(!("session_id" in urlHeaders), "a connection has a session of its own, so it takes no session_id");

  const { token = urlToken, user = urlUser ?? "anyframe", headers = {}, timeout = 60_000 } = options;
  const { tls = ssl === undefined ? token !== undefined : ssl.toLowerCase() === "true" } = options;
  const isToken = token === undefined || (typeof token === "string" && /^[!-~]+$/.test(token));
  check(isToken, "the token must be printable ASCII text without spaces");
  check(isTls(tls), "tls must be true, false or { ca }");
  check(token === undefined || tls !== false || LOOPBACK.test(host), "a token for another machine needs TLS");
  check(typeof user === "string" && user !== "", "user must be text");
  check(Number.isInteger(timeout) && timeout > 0, "timeout must be a whole number of milliseconds above 0");
  check(isPlainObject(headers), "headers must be an object");
  const all = { ...urlHeaders, ...headers } as Record<string, string>;
  check(
    Object.entries(all).every(isHeader),
    "headers must be ASCII text, and a bearer token goes in `token`",
  );
  return { target: `${host}:${port}`, tls, token, user, headers: all, timeout };
}
