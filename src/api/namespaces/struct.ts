import { Namespace } from "../methods/base.ts";
import { findState } from "../state.ts";
import type { Host, Mapped, Reduced } from "../types/expr.ts";
import type { Expr, Series } from "../types/wrappers.ts";

/** Methods on the fields of a Struct. */
export class StructMethods<H extends Host> extends Namespace {
  /**
   * One field, under its own name. It is null wherever the struct is.
   * @example
   * af.fromDict({ point: [{ x: 1, y: 2 }] }).select(af.col("point").struct.field("y")).toDict(); // => { y: [2] }
   */
  field<Name extends string>(
    name: Name,
  ): H["kind"] extends "series" ? Series<H["native"]> : Expr<Name, H["reads"]> {
    return this.call("structField", [], { name });
  }

  /**
   * Gives the fields new names: one each, in order.
   * @example
   * af.newSeries("a", [{ x: 1, y: 2 }]).struct.renameFields(["lon", "lat"]).toList(); // => [{ lon: 1, lat: 2 }]
   */
  renameFields(names: readonly string[]): Mapped<H, unknown> {
    return this.call("structRenameFields", [], { names });
  }

  /**
   * The names of the fields. On an expression they are a constant List.
   * @example
   * af.newSeries("a", [{ x: 1, y: 2 }]).struct.fields; // => ["x", "y"]
   */
  get fields(): Reduced<H, string[]> {
    const names = this.call("structFields");
    return (findState(names) ? (names as Series).toList()[0] : names) as Reduced<H, string[]>;
  }
}
