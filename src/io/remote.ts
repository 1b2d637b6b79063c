// A URL as an input. Ranges all come from one version of the file, and passing failures are retried.
import { InvalidOperationError } from "../types/errors.ts";
import { bytesInput, changedError, chunksOf, type Input } from "./input.ts";

/** The pause before each retry. */
const RETRY_DELAYS_MS = [100, 400, 1600];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener("abort", end);
  });
}

/** `fetch` refuses a URL with a password, and quotes it in its error, so the password moves to a header. */
function splitCredentials(given: URL): { url: URL; headers: Record<string, string> } {
  const url = new URL(given);
  if (url.username === "" && url.password === "") return { url, headers: {} };
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  url.username = "";
  url.password = "";
  return { url, headers: { authorization: `Basic ${btoa(bytes)}` } };
}

const totalSize = ({ headers }: Response) => Number(headers.get("Content-Range")?.split("/")[1]);
const versionOf = ({ headers }: Response) => headers.get("ETag") ?? headers.get("Last-Modified");

/** The size of a whole response's body. `fetch` decompresses it, so the size of a compressed one is unknown. */
export function bodySize({ headers }: Response): number | undefined {
  const length = headers.get("Content-Length");
  return length === null || headers.has("Content-Encoding") ? undefined : Number(length);
}

/** The query is left out of messages, since it may hold a token. */
export function nameOfUrl(url: URL): string {
  return url.host ? `${url.origin}${url.pathname}` : `a ${url.protocol} URL`;
}

/** `ownHeaders` have their names in lower case. */
export function urlInput(given: URL, ownHeaders?: Readonly<Record<string, string>>): Input {
  const { url, headers: credentials } = splitCredentials(given);
  const headers = { ...credentials, ...ownHeaders };
  const name = nameOfUrl(url);
  let announced: number | undefined;
  const failure = (reason: string, cause?: unknown) =>
    new InvalidOperationError(`cannot fetch ${name}${reason}`, cause === undefined ? undefined : { cause });
  const CUT_SHORT = ": the response was cut short";

  /** Requests a range or the whole, and tries again if the request or `take` fails for a reason that may pass. */
  async function request<T>(
    range: string | undefined,
    signal: AbortSignal | undefined,
    take: (response: Response) => Promise<T>,
  ): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      let response: Response | undefined;
      let error: Error;
      try {
        response = await fetch(url, {
          headers: range ? { ...headers, Range: `bytes=${range}` } : headers,
          signal,
        });
        if (response.ok) return await take(response);
        await response.body?.cancel();
        // A range past the end shows that the file has shrunk, or that it is empty.
        error =
          response.status === 416 && range !== "0-0"
            ? changedError(name)
            : failure(`: status ${response.status}`);
      } catch (cause) {
        signal?.throwIfAborted();
        error = failure(response ? CUT_SHORT : "", cause);
      }
      const mayPass = response
        ? response.ok || PASSING_STATUSES.includes(response.status)
        : url.protocol.startsWith("http");
      if (!mayPass || attempt === RETRY_DELAYS_MS.length) throw error;
      await pause(RETRY_DELAYS_MS[attempt], signal);
    }
  }

  const download = (range: string | undefined, signal: AbortSignal | undefined) =>
    request(range, signal, async (response) => ({
      response,
      body: new Uint8Array(await response.arrayBuffer()),
    }));

  async function probe(signal: AbortSignal | undefined): Promise<Pick<Input, "size" | "slice">> {
    const first = await download("0-0", signal);
    if (first.response.status !== 206) return bytesInput(name, first.body);
    const size = totalSize(first.response);
    if (Number.isNaN(size)) return bytesInput(name, (await download(undefined, signal)).body);
    return {
      size: async () => size,
      async slice(start, wantedEnd, signal) {
        const end = Math.min(wantedEnd, size);
        if (end <= start) return new Uint8Array(0);
        const { response, body } = await download(`${start}-${end - 1}`, signal);
        const isPart = response.status === 206;
        // A server may give another ETag for the whole file, which it can compress, than for a part.
        const isSame = isPart
          ? totalSize(response) === size && versionOf(response) === versionOf(first.response)
          : body.length === size &&
            versionOf(response)?.replace(/^W\//, "") === versionOf(first.response)?.replace(/^W\//, "");
        if (!isSame) throw changedError(name);
        if (isPart && body.length !== end - start) throw failure(CUT_SHORT);
        return isPart ? body : body.slice(start, end);
      },
    };
  }

  // Only a probe that succeeded is kept, so that one abort does not fail every later read.
  let probed: Pick<Input, "size" | "slice"> | undefined;
  const byPosition = async (signal: AbortSignal | undefined) => {
    probed ??= await probe(signal);
    announced = await probed.size();
    return probed;
  };
  return {
    name,
    isRemote: true,
    announcedSize: () => announced,
    size: async (signal) => (await byPosition(signal)).size(),
    slice: async (start, end, signal) => (await byPosition(signal)).slice(start, end, signal),
    async *chunks(signal) {
      const response = await request(undefined, signal, async (response) => response);
      const { body } = response;
      announced = bodySize(response);
      try {
        if (body) yield* chunksOf(body);
      } catch (cause) {
        signal?.throwIfAborted();
        throw failure(CUT_SHORT, cause);
      }
    },
  };
}
