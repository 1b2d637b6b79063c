import type { FrameHost, UnknownColumns } from "./types/frame.ts";
import type { FrameVerbs, LazyFrame } from "./types/wrappers.ts";

/**
 * A DataFrame or a LazyFrame, with the verbs that both have: the parameter of a function that takes either.
 * @typeParam Native - The type that `toNative` gives.
 * @typeParam Columns - The values of each column, by name.
 * @example
 * const positive = (frame: af.EitherFrame) => frame.filter(af.col("a").gt(0));
 * const df = af.fromDict({ a: [-1, 1] });
 * positive(df).columns; // => ["a"]
 * positive(df.lazy()).lazy().collectSync().toDict(); // => { a: [1] }
 */
export interface EitherFrame<out Native = unknown, out Columns = UnknownColumns>
  extends FrameVerbs<FrameHost<"eager" | "lazy", Native, Columns>> {
  /** The frame as a LazyFrame, which it may be already. */
  lazy(): LazyFrame<unknown, Columns>;
  /** The frame as its library's own object. */
  toNative(): Native;
}
