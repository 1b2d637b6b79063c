// A guard inside a query raises an engine error whose text says which of our errors it stands for.
import {
  type AnyframeError,
  ComputeError,
  DuplicateError,
  InvalidOperationError,
  SchemaError,
  ShapeError,
  UnsupportedError,
} from "../../src/backend/index.ts";

const classes = {
  ComputeError,
  DuplicateError,
  InvalidOperationError,
  SchemaError,
  ShapeError,
  UnsupportedError,
};

export type Failure = keyof typeof classes;

export const opening = (failure: Failure) => `<anyframe ${failure}>`;
export const CLOSING = "</anyframe>";

/**
 * The error that a guard raised, given the text that the query raised on purpose. The marker counts only at the start,
 * since other messages may quote the statement or the user's data.
 */
export function guardError(raised: string, cause: unknown): AnyframeError | undefined {
  const [, name, rest] = /^<anyframe (\w+)>(.*)/s.exec(raised) ?? [];
  if (!Object.hasOwn(classes, name)) return undefined;
  // An engine may add text after the message, or cut a long one short.
  const end = rest.lastIndexOf(CLOSING);
  return new classes[name as Failure](end < 0 ? rest : rest.slice(0, end), { cause });
}
