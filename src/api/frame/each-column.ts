import { callNode } from "../../plan/nodes.ts";
import { checked, withPositional } from "../../plan/options.ts";
import { type DType, isDType } from "../../types/dtypes.ts";
import { isPlainObject } from "../../types/values.ts";
import type { FillNullOptions } from "../methods/nulls.ts";
import { columnNode, valueNode } from "../operands.ts";
import { choiceNode } from "../selector.ts";
import type { AllOf, ListedNames, Merged, Retyped } from "../types/columns.ts";
import type {
  CellOfType,
  Checkable,
  Computed,
  NoOptions,
  NullUnless,
  Operand,
  ReadsOf,
} from "../types/expr.ts";
import type { Amended, Framed, Only, Seen, Using } from "../types/frame.ts";
import type { Casts, FilledWith, NumbersNullable } from "../types/reshape.ts";
import { FrameBase } from "./base.ts";

/** Options of a frame's `cast`. */
export interface CastOptions {
  /** With false, a value that has no place in the new dtype becomes null instead of raising. */
  readonly strict?: boolean;
}

const castPairs = checked<[unknown, unknown][]>(
  "a dtype, an object of dtypes, or [column, dtype] pairs",
  (pairs) => Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && pair.length === 2),
);

function castTargets(dtypes: unknown): object {
  if (isDType(dtypes)) return { columns: choiceNode({ by: "all" }), dtypes };
  const entries = Symbol.iterator in Object(dtypes) &&
    typeof dtypes === "object" && [...(dtypes as unknown[])];
  const pairs = castPairs(
    entries || (isPlainObject(dtypes) ? Object.entries(dtypes) : dtypes),
    "cast: dtypes",
  );
  return {
    columns: pairs.map(([key]) =>
      isDType(key) ? choiceNode({ by: "dtypes", dtypes: [key] }) : columnNode(key),
    ),
    dtypes: pairs.map(([, dtype]) => dtype),
  };
}

/** Verbs that do the same to every column that can take it. */
export abstract class EachColumnVerbs extends FrameBase {
  /**
   * Replaces nulls. A value goes to the columns of its kind (a number to all numeric ones, or with
   * `matchesSupertype: false` only to those of its own dtype). An expression or a strategy goes to every column.
   * @example
   * const df = af.fromDict({ a: [1, null], s: ["x", null] });
   * df.fillNull(0).toDict(); // => { a: [1, 0], s: ["x", null] }
   * df.fillNull({ strategy: "forward" }).toDict(); // => { a: [1, 1], s: ["x", "x"] }
   */
  fillNull<F extends Framed>(this: F, options: FillNullOptions): F;
  fillNull<
    Value extends Exclude<Operand, null | undefined | Readonly<Record<string, unknown>>>,
    F extends Framed,
    Columns,
    Known,
    const Options extends { readonly matchesSupertype?: boolean } = NoOptions,
  >(
    this: Using<F, Columns, Known, ReadsOf<Value>>,
    value: Value,
    options?: Only<Options, { readonly matchesSupertype?: boolean }>,
  ): Amended<
    F,
    Known,
    FilledWith<
      Columns,
      Known,
      [NullUnless<Options, "matchesSupertype", true>] extends [never] ? Value : unknown
    >
  >;
  fillNull(value: unknown, options?: unknown): unknown {
    if (isPlainObject(value) && options === undefined) {
      return this.apply("withColumns", {
        exprs: callNode("fillNullByStrategy", [choiceNode({ by: "all" })], value),
      });
    }
    return this.apply("fillNull", withPositional("fillNull", options, { value: valueNode(value) }));
  }

  /**
   * Replaces NaN in every float column, with null if that is the value.
   * @example
   * af.fromDict({ a: [NaN, null] }).fillNan(0).toDict(); // => { a: [0, null] }
   */
  fillNan<Value extends number | null | Computed, F extends Framed, Columns, Known>(
    this: Using<F, Columns, Known, ReadsOf<Value>>,
    value: Value,
  ): [Value] extends [number] ? F : Amended<F, Known, NumbersNullable<Known>>;
  fillNan(value: unknown): unknown {
    return this.apply("fillNan", { value: value === undefined ? value : valueNode(value) });
  }

  /**
   * Converts all columns to one dtype, or some to one each. A Map or pairs may choose them by selector or dtype too.
   * @example
   * const df = af.fromDict({ a: [1], b: [2] });
   * df.cast({ a: af.String }).toDict(); // => { a: ["1"], b: [2] }
   * df.cast([[af.Float64, af.Boolean]]).toDict(); // => { a: [true], b: [true] }
   */
  cast<Type extends DType, F extends Framed, Columns, Known, const Options extends CastOptions = NoOptions>(
    this: F & Seen<Columns, Known>,
    dtype: Type,
    options?: Only<Options, CastOptions>,
  ): Amended<
    F,
    Known,
    Retyped<
      Known,
      Casts<Known, Record<ListedNames<Known>, CellOfType<Type> | NullUnless<Options, "strict", true>>>
    >
  >;
  cast<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    dtypes: Iterable<readonly [columns: string | Computed | DType, dtype: DType]>,
    options?: CastOptions,
  ): Amended<F, Known, AllOf<Known, unknown>>;
  cast<
    const Types extends Readonly<Record<string, DType>>,
    F extends Framed,
    Columns,
    Known,
    const Options extends CastOptions = NoOptions,
  >(
    this: Using<F, Columns, Known, Checkable<keyof Types>>,
    dtypes: Types,
    options?: Only<Options, CastOptions>,
  ): Amended<
    F,
    Known,
    Merged<
      Columns,
      Casts<Known, { [Name in keyof Types]: CellOfType<Types[Name]> | NullUnless<Options, "strict", true> }>,
      Known
    >
  >;
  cast(dtypes: unknown, options?: unknown): unknown {
    return this.apply("cast", withPositional("cast", options, castTargets(dtypes)));
  }
}
