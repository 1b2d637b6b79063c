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

/** Marks arithmetic on an Int128, which has no wider type to be done in. */
export const FULL_WIDTH = "/* full width */";

/** The error that a guard raised, if the engine's message holds one. */
export function guardError(message: string, cause: unknown): AnyframeError | undefined {
  const [, name, text] = /<anyframe (\w+)>(.*?)<\/anyframe>/s.exec(message) ?? [];
  return Object.hasOwn(classes, name) ? new classes[name as Failure](text, { cause }) : undefined;
}
