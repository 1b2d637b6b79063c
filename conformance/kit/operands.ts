// Reads whatever a test hands over, wrapped or native, eager or lazy.
import { isArrayLike } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";

export function eagerFrame(owner: string, value: unknown): af.DataFrame {
  const wrapped: unknown = af.fromNative(value, { passThrough: true });
  if (!af.isIntoDataFrame(wrapped) && !af.isIntoLazyFrame(wrapped))
    throw new af.InvalidOperationError(`${owner} must be a frame, wrapped or native`);
  return af.isIntoLazyFrame(wrapped) ? (wrapped as af.LazyFrame).collectSync() : (wrapped as af.DataFrame);
}

/** An array is what a library without series has for one. Its name is "". */
export function seriesOf(owner: string, value: unknown): af.Series {
  if (af.isIntoSeries(value)) return af.fromNative(value) as unknown as af.Series;
  if (isArrayLike(value)) return af.newSeries("", value as unknown[]);
  throw new af.InvalidOperationError(`${owner} must be a series, wrapped or native, or an array`);
}
