import { CategoryMethods } from "../namespaces/category.ts";
import { ListMethods } from "../namespaces/list.ts";
import { StructMethods } from "../namespaces/struct.ts";
import { TemporalMethods } from "../namespaces/temporal.ts";
import { StringMethods } from "../namespaces/text.ts";
import type { Host } from "../types/expr.ts";
import { ShapeMethods } from "./shape.ts";

/** Everything that Expr and Series share. */
export abstract class SharedMethods<H extends Host> extends ShapeMethods<H> {
  /** Methods on text. They take String, Categorical and Enum. */
  get str(): StringMethods<H> {
    return new StringMethods(this.call.bind(this));
  }

  /** Methods on dates, times and durations. */
  get dt(): TemporalMethods<H> {
    return new TemporalMethods(this.call.bind(this));
  }

  /** Methods on the list in each row. */
  get list(): ListMethods<H> {
    return new ListMethods(this.call.bind(this));
  }

  /** Methods on the fields of a Struct. */
  get struct(): StructMethods<H> {
    return new StructMethods(this.call.bind(this));
  }

  /** Methods on Categorical and Enum. */
  get cat(): CategoryMethods<H> {
    return new CategoryMethods(this.call.bind(this));
  }
}
