import { Namespace } from "../methods/base.ts";
import { findState } from "../state.ts";
import type { Anything, Apply, LengthIn, PlainValue } from "../types/cells.ts";
import type { Giving, Host, Mapped, Own, OwnCell, Receiver } from "../types/expr.ts";
import type { Expr, Series } from "../types/wrappers.ts";

type Field<Self extends Receiver, Name extends string, Cell> = Self["~self"]["kind"] extends "series"
  ? Series<Self["~self"]["native"], PlainValue<Cell>>
  : Giving<Self["~self"]["edition"], Name, Self["~self"]["reads"], Cell>;

type FieldNames<H extends Host> = H["kind"] extends "series"
  ? string[]
  : Expr<H["name"], H["reads"], string[]>;

/** Methods on the fields of a Struct. */
export class StructMethods<H extends Host> extends Namespace<H> {
  /**
   * One field, under its own name. It is null wherever the struct is.
   * @example
   * af.fromDict({ point: [{ x: 1, y: 2 }] }).select(af.col("point").struct.field("y")).toDict(); // => { y: [2] }
   */
  field<Name extends string, Self extends Receiver>(
    this: Self,
    name: Name,
  ): Field<Self, Name, Apply<"field", Own<Self>, Name> | null | LengthIn<OwnCell<Self>>> {
    return this.call("structField", [], { name });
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
