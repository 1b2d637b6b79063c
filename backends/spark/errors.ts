// The failures of calls, and which of our errors each stands for.
import { type AnyframeError, ComputeError, LimitError, UnsupportedError } from "../../src/backend/index.ts";
import { guardError } from "../sql/failures.ts";

/** A call that failed. It is the `cause` of the error that the user gets. */
export class SparkConnectError extends Error {
  override name = "SparkConnectError";
  /** The name of the gRPC status. */
  readonly status: string;
  /** The milliseconds after which the server has asked to be tried again, if it has. */
  readonly retryAfter: number | undefined;

  constructor(status: string, details: string, retryAfter?: number) {
    super(details);
    this.status = status;
    this.retryAfter = retryAfter;
  }

  /** Whether the server was not reached, or its answer did not arrive. */
  get isLostConnection(): boolean {
    if (this.status === "INTERNAL") return /^(?:Received RST_STREAM|(?:Read|Write) error)/.test(this.message);
    return ["UNAVAILABLE", "DEADLINE_EXCEEDED", "CANCELLED"].includes(this.status);
  }

  /** Whether the same call may succeed later. */
  get isTransient(): boolean {
    // gRPC reports a failed handshake as UNAVAILABLE too, but waiting does not mend a certificate.
    if (this.isLostConnection) return !/certificate|SSL routines|wrong version number/i.test(this.message);
    // A stream gets DISCONNECTED when a later one has attached to its query.
    return this.retryAfter !== undefined || this.message.startsWith("[INVALID_CURSOR.DISCONNECTED]");
  }
}

/** What Spark puts before the text of `raise_error`. */
const RAISED = "[USER_RAISED_EXCEPTION] ";

export function translated(cause: SparkConnectError, target: string): AnyframeError {
  const { status, message: details } = cause;
  const raised = details.startsWith(RAISED) && guardError(details.slice(RAISED.length), cause);
  if (raised) return raised;
  const [summary] = details.split(/\n(?:== SQL|\n|')/);
  const failed = (what: string) => new ComputeError(`${what}: ${summary}`, { cause });
  if (status === "UNAUTHENTICATED" || status === "PERMISSION_DENIED")
    return failed(`Spark at ${target} refused the credentials`);
  if (cause.isLostConnection) return failed(`the connection to Spark at ${target} failed`);
  if (details.startsWith("[INVALID_HANDLE.SESSION"))
    return failed("the Spark session has ended; connect again");
  if (/^\[INVALID_(?:HANDLE\.OPERATION|CURSOR\.POSITION)/.test(details))
    return failed("Spark no longer has the rest of the result; run the query again");
  if (status === "RESOURCE_EXHAUSTED") return new LimitError(`too much for Spark: ${summary}`, { cause });
  if (/^\[FAILED_TO_PARSE_TOO_COMPLEX|^[^"']*StackOverflowError/.test(summary))
    return new LimitError("the query is nested too deeply for Spark", { cause });
  if (/^\[NUMERIC_VALUE_OUT_OF_RANGE.*Decimal\(38, 0\)/.test(summary))
    return new UnsupportedError(`Spark cannot compute beyond 38 digits: ${summary}`, { cause });
  return failed("Spark failed");
}
