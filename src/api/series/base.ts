import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import type { Slot } from "../../column/slot.ts";
import { withSlots } from "../../column/table.ts";
import type { WideIntegers } from "../../column/to-values.ts";
import { type CallName, type ExprNode, makeNode } from "../../plan/nodes.ts";
import { string } from "../../plan/options.ts";
import { resolveExprs } from "../../plan/resolve.ts";
import { select } from "../../plan/verbs/columns.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { isPlainObject } from "../../types/values.ts";
import type { Edition } from "../edition.ts";
import { callIn, dataFrameOf, editionOf, seriesOf } from "../edition.ts";
import { Methods } from "../methods/base.ts";
import { columnNode, nodeKey, valueNode } from "../operands.ts";
import { inspectKey, printTable } from "../print.ts";
import { type State, stateKey } from "../state.ts";
import type { UnknownColumns } from "../types/columns.ts";
import type { Given, NoOptions, SeriesHost, ValueOptions } from "../types/expr.ts";
import type { FrameOf } from "../types/native.ts";
import type { DataFrame, EditionName, FrameIn, Series, SeriesIn } from "../types/wrappers.ts";
import { parseWidth, slotValues } from "../values.ts";

/** What a Series holds, and how it computes the methods that it shares with Expr. */
export abstract class SeriesBase<E extends EditionName, out Native, out Value> extends Methods<
  SeriesHost<Native, Value, E>
> {
  /** @internal */
  readonly [stateKey]: State & { readonly frame: Frame };

  /** @hidden A Series comes from `newSeries`, `getColumn` or `fromNative`. */
  constructor(notPublic: never);
  /** @internal */
  constructor(frame: Frame);
  constructor(frame: Frame) {
    super();
    this[stateKey] = { kind: "series", home: frame.home, frame };
  }

  /** @internal */
  get edition(): Edition {
    return editionOf(this[stateKey].home);
  }

  /** @internal `toFrame`, in the type that the methods written with frames need. */
  get asFrame(): DataFrame {
    const { frame, home } = this[stateKey];
    return dataFrameOf(new Frame(home, frame.table()));
  }

  /** @internal */
  get slot(): Slot {
    return this[stateKey].frame.table().slots.get(this.name) as Slot;
  }

  /** @internal */
  get [nodeKey](): ExprNode {
    return makeNode({ kind: "series", name: this.name, slot: this.slot, length: this.shape[0] });
  }

  /** @internal */
  derive<Result>(build: (receiver: ExprNode) => ExprNode): Result {
    return this.compute(build(columnNode(this.name)));
  }

  /** @internal */
  compute<Result>(node: ExprNode, wide?: WideIntegers): Result {
    const { frame, home } = this[stateKey];
    const outputs = resolveExprs([node], frame.fields);
    const isValue = outputs[0]?.expr.extent === "scalar";
    if (wide && !isValue) throw new InvalidOperationError('unknown option "bigint"; pass it to toList');
    const result = computeFrame(select(frame.asSource(), outputs), home);
    if (outputs.length !== 1) return dataFrameOf(result) as Result;
    const series = seriesOf<Series>(result);
    return (isValue ? slotValues(series.name, series.slot, wide ?? "number")[0] : series) as Result;
  }

  /** @internal */
  call<Result>(op: CallName, args: readonly ExprNode[] = [], options?: unknown): Result {
    const nodeWith = (given: unknown) => callIn(this.edition, op, [columnNode(this.name), ...args], given);
    if (!isPlainObject(options) || !Object.hasOwn(options, "bigint")) return this.compute(nodeWith(options));
    const { bigint, ...others } = options;
    return this.compute(nodeWith(others), parseWidth(op, { bigint }));
  }

  /** @internal */
  connect<Result>(op: "and" | "or", other: unknown): Result {
    return this.call(op, [valueNode(other)]);
  }

  /** The name. */
  get name(): string {
    return this[stateKey].frame.fields.keys().next().value as string;
  }

  /** The type of the values. */
  get dtype(): DType {
    return this.slot.dtype;
  }

  /** The number of values, in an array. */
  get shape(): [length: number] {
    return [this[stateKey].frame.table().height];
  }

  /** The name of the backend. */
  get implementation(): string {
    return this[stateKey].home.backend.name;
  }

  /**
   * The same values under another name.
   * @example
   * af.newSeries("a", [1]).alias("b").name; // => "b"
   */
  alias(name: string): SeriesIn<E, Native, Value> {
    const { frame, home } = this[stateKey];
    return seriesOf(
      new Frame(home, withSlots(frame.table(), new Map([[string(name, "alias: the name"), this.slot]]))),
    );
  }

  /**
   * The same as `alias`.
   * @example
   * af.newSeries("a", [1]).rename("b").name; // => "b"
   */
  rename(name: string): SeriesIn<E, Native, Value> {
    return this.alias(string(name, "rename: the name"));
  }

  /**
   * The values as a plain array.
   * @example
   * af.newSeries("a", [1n, null]).toList(); // => [1, null]
   */
  toList<const Options extends ValueOptions = NoOptions>(
    options?: Options,
  ): (Given<Value, Options> | null)[] {
    return slotValues(this.name, this.slot, parseWidth("toList", options)) as Given<Value, Options>[];
  }

  /** The values, as `toList` gives them. */
  [Symbol.iterator](): Iterator<Value | null> {
    return this.toList()[Symbol.iterator]();
  }

  /**
   * The values as a plain array, which is what `JSON.stringify` writes.
   * @example
   * JSON.stringify(af.newSeries("a", [1, null])); // => "[1,null]"
   */
  toJSON(): (Value | null)[] {
    return this.toList();
  }

  /**
   * A DataFrame of this one column, under its own name or another.
   * @example
   * af.newSeries("a", [1]).toFrame("b").toDict(); // => { b: [1] }
   */
  toFrame(name?: string): FrameIn<E, "eager", FrameOf<Native>, UnknownColumns> {
    return (name === undefined ? this : this.alias(string(name, "toFrame: the name"))).asFrame as never;
  }

  /**
   * The series as its library's own object. A library that has no series gets an array.
   * @example
   * af.newSeries("a", [1], af.Int32, { backend: "arquero" }).toNative(); // => [1]
   */
  toNative(): Native {
    return this[stateKey].frame.native("series") as Native;
  }

  /**
   * A readable table of the first and last values. `console.log` shows it too.
   * @example
   * af.newSeries("a", [1]).toString().split("\n")[0]; // => "Series (typedarray), shape (1)"
   */
  override toString(): string {
    return printTable(`Series (${this.implementation}), shape (${this.shape})`, this[stateKey].frame.table());
  }

  /** @internal */
  [inspectKey](): string {
    return this.toString();
  }
}
