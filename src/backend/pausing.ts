/** Work that stops now and then, so that whoever drives it can let the event loop run. */
export type Pausing<Result> = Generator<undefined, Result, void>;

/** Runs a generator to its end, without the pauses. */
export function finish<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** Without a signal, work goes on for this long before the event loop gets a turn. */
const TURN_MS = 10;

/** Waits for a message, since browsers delay timers in a hidden tab and test runners replace them. */
function nextMessage(): Promise<unknown> {
  if (typeof MessageChannel === "undefined") return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  }).then(() => port1.close());
}

/** What long work awaits at each pause. It lets timers and I/O run, which is where an abort comes from. */
export function pacer(signal: AbortSignal | undefined): () => Promise<void> {
  let lastTurn = performance.now();
  return async () => {
    if (!signal && performance.now() - lastTurn < TURN_MS) return;
    // The first message can arrive before pending timers and immediates have run. Waiting for a second gives them a
    // turn.
    await nextMessage();
    await nextMessage();
    lastTurn = performance.now();
    signal?.throwIfAborted();
  };
}
