import { ownArguments } from "../arguments.ts";
import { isSeries } from "../lists.ts";
import { Namespace } from "../methods/base.ts";
import { findState } from "../state.ts";
import type { Anything, Apply, LengthIn, PlainValue } from "../types/cells.ts";
import type { Giving, Host, Mapped, Own, OwnCell, Receiver } from "../types/expr.ts";
import type { FrameOf } from "../types/native.ts";
import type { DataFrame, Expr, Series } from "../types/wrappers.ts";

type Field<Self extends Receiver, Name extends string, Cell> = Self["~self"]["kind"] extends "series"
  ? Series<Self["~self"]["native"], PlainValue<Cell>>
  : Giving<Self["~self"]["edition"], Name, Self["~self"]["reads"], Cell>;

type Fields<Self extends Receiver> = Self["~self"]["kind"] extends "series"
  ? DataFrame<FrameOf<Self["~self"]["native"]>>
  : Giving<
      Self["~self"]["edition"],
      string,
      Self["~self"]["reads"],
      Anything | null | LengthIn<OwnCell<Self>>
    >;

type FieldNames<H extends Host> = H["kind"] extends "series"
  ? string[]
  : Expr<H["name"], H["reads"], string[]>;

/** Methods on the fields of a Struct. */
export class StructMethods<H extends Host> extends Namespace<H> {
  /**
   * A field, under its own name. Several names give an output each, and so a DataFrame from a Series.
   * @example
   * af.newSeries("p", [{ x: 1, y: 2 }]).struct.field("y").toList(); // => [2]
   * af.newSeries("p", [{ x: 1, y: 2 }]).struct.field("y", "x").toDict(); // => { y: [2], x: [1] }
   */
  field<Name extends string, Self extends Receiver>(
    this: Self,
    name: Name,
  ): Field<Self, Name, Apply<"field", Own<Self>, Name> | null | LengthIn<OwnCell<Self>>>;
  field<Self extends Receiver>(this: Self, ...names: [string, string, ...string[]]): Fields<Self>;
  field(...args: unknown[]): unknown {
    const names = ownArguments(args).filter((name) => name !== undefined);
    return names.length > 1
      ? this.call("structUnnest", [], { names })
      : this.call("structField", [], { name: names[0] });
  }

  /**
   * An output for each field, and so a DataFrame from a Series.
   * @example
   * af.fromDict({ p: [{ x: 1, y: 2 }] }).select(af.col("p").struct.unnest()).toDict(); // => { x: [1], y: [2] }
   */
  unnest<Self extends Receiver>(this: Self): Fields<Self> {
    const fields = this.call("structUnnest");
    return (isSeries(fields) ? (fields as Series).toFrame() : fields) as Fields<Self>;
  }

  /**
   * Gives the fields new names: one each, in order.
   * @example
   * af.newSeries("a", [{ x: 1, y: 2 }]).struct.renameFields(["lon", "lat"]).toList(); // => [{ lon: 1, lat: 2 }]
   */
  renameFields<Self extends Receiver>(this: Self, names: readonly string[]): Mapped<Self, Anything> {
    return this.call("structRenameFields", [], { names });
  }

  /**
   * The names of the fields. On an expression they are a constant List.
   * @example
   * af.newSeries("a", [{ x: 1, y: 2 }]).struct.fields; // => ["x", "y"]
   */
  get fields(): FieldNames<H> {
    const names = this.call("structFields");
    return (findState(names) ? (names as Series).toList()[0] : names) as FieldNames<H>;
  }
}
