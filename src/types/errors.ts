import { brand } from "./brand.ts";

/** The base class of every error that anyframe raises. A library's own error is only ever its `cause`. */
export class AnyframeError extends Error {
  override name = "AnyframeError";
  static {
    brand(AnyframeError, "AnyframeError");
  }
}

/** A name does not belong to the frame. The message suggests the nearest one. */
export class ColumnNotFoundError extends AnyframeError {
  override name = "ColumnNotFoundError";
  static {
    brand(ColumnNotFoundError, "ColumnNotFoundError");
  }
}

/** Two columns, fields or categories would have the same name. */
export class DuplicateError extends AnyframeError {
  override name = "DuplicateError";
  static {
    brand(DuplicateError, "DuplicateError");
  }
}

/** Frames, join keys or values do not have the dtypes that they must share. */
export class SchemaError extends AnyframeError {
  override name = "SchemaError";
  static {
    brand(SchemaError, "SchemaError");
  }
}

/** An operation got a dtype, argument or option that it cannot take, or a strict cast met a bad value. */
export class InvalidOperationError extends AnyframeError {
  override name = "InvalidOperationError";
  static {
    brand(InvalidOperationError, "InvalidOperationError");
  }
}

/** Lengths or widths do not match. */
export class ShapeError extends AnyframeError {
  override name = "ShapeError";
  static {
    brand(ShapeError, "ShapeError");
  }
}

/** A well-typed operation failed on the data. */
export class ComputeError extends AnyframeError {
  override name = "ComputeError";
  static {
    brand(ComputeError, "ComputeError");
  }
}

/** No backend recognises the object, or its backend cannot run the operation and may not borrow. */
export class UnsupportedError extends AnyframeError {
  override name = "UnsupportedError";
  static {
    brand(UnsupportedError, "UnsupportedError");
  }
}

/** A file or a serialized plan is malformed. */
export class ParseError extends AnyframeError {
  override name = "ParseError";
  static {
    brand(ParseError, "ParseError");
  }
}

/** Input is nested too deeply, or a result would have too many rows. */
export class LimitError extends AnyframeError {
  override name = "LimitError";
  static {
    brand(LimitError, "LimitError");
  }
}

/** Puts `context` before the message of one of our errors, keeping its class. Others pass unchanged. */
export function inContext(error: unknown, context: string, cause?: unknown): unknown {
  if (!(error instanceof AnyframeError)) return error;
  const SameClass = error.constructor as typeof AnyframeError;
  const reason = cause ?? error.cause;
  const message = context === "" ? error.message : `${context}: ${error.message}`;
  return new SameClass(message, reason === undefined ? undefined : { cause: reason });
}
