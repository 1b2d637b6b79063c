import { SparkConnectError } from "./errors.ts";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 10_000;
const GROWTH = 4;

/** Resolves after a time, or rejects with the signal's reason. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal.addEventListener("abort", abort, { once: true });
  });
}

/** The pauses between attempts, which grow until an attempt makes progress or the time is used up. */
export class Backoff {
  private readonly limit: number;
  private pause = FIRST_PAUSE_MS;
  private deadline: number | undefined;

  /** `limit` is for how many milliseconds after a failure attempts may go on. */
  constructor(limit: number) {
    this.limit = limit;
  }

  reset(): void {
    this.pause = FIRST_PAUSE_MS;
    this.deadline = undefined;
  }

  /** Waits until it is time for the next attempt, or throws the error if there is to be none. */
  async after(error: unknown, signal: AbortSignal): Promise<void> {
    if (!(error instanceof SparkConnectError && error.isTransient)) throw error;
    this.deadline ??= performance.now() + this.limit;
    const left = this.deadline - performance.now();
    const { retryAfter = 0 } = error;
    if (left <= retryAfter) throw error;
    // The jitter keeps the clients of a server that has come back from all calling at once.
    const pause = Math.max(this.pause * (1 + Math.random() / 4), retryAfter);
    this.pause = Math.min(this.pause * GROWTH, LONGEST_PAUSE_MS);
    await sleep(Math.min(pause, left), signal);
  }
}
