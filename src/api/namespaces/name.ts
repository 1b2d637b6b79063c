import type { Renaming } from "../../plan/nodes.ts";
import { callback, string } from "../../plan/options.ts";
import type { Expr } from "../types/wrappers.ts";

type Derived<Old, New> = string extends Old ? string : New;

/** Methods that name an expression's outputs, however many it has. */
export class NameMethods<out Name extends string, out Reads extends string, out Value> {
  private readonly rename: <Result>(renaming: Renaming) => Result;

  constructor(rename: <Result>(renaming: Renaming) => Result) {
    this.rename = rename;
  }

  /**
   * Takes the name of the first column that the expression reads, undoing any alias.
   * @example
   * af.fromDict({ a: [1] }).select(af.col("a").alias("b").name.keep()).columns; // => ["a"]
   */
  keep(): Expr<string, Reads, Value> {
    return this.rename({ how: "keep" });
  }

  /**
   * Names each output by a function of its name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.map((name) => name + name)).columns; // => ["aa"]
   */
  map(fn: (name: string) => string): Expr<string, Reads, Value> {
    return this.rename({ how: "map", map: callback<typeof fn>()(fn, "name.map: the argument") });
  }

  /**
   * Puts text before each name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.prefix("old_")).columns; // => ["old_a"]
   */
  prefix<Text extends string, Own extends string = Name>(
    text: Text,
  ): Expr<Derived<Own, `${Text}${Own}`>, Reads, Value> {
    return this.rename({ how: "prefix", text: string(text, "name.prefix: the prefix") });
  }

  /**
   * Puts text after each name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.suffix("_old")).columns; // => ["a_old"]
   */
  suffix<Text extends string, Own extends string = Name>(
    text: Text,
  ): Expr<Derived<Own, `${Own}${Text}`>, Reads, Value> {
    return this.rename({ how: "suffix", text: string(text, "name.suffix: the suffix") });
  }

  /**
   * Puts each name in lower case.
   * @example
   * af.fromDict({ Id: [1] }).select(af.all().name.toLowercase()).columns; // => ["id"]
   */
  toLowercase<Own extends string = Name>(): Expr<Derived<Own, Lowercase<Own>>, Reads, Value> {
    return this.rename({ how: "toLowercase" });
  }

  /**
   * Puts each name in upper case.
   * @example
   * af.fromDict({ Id: [1] }).select(af.all().name.toUppercase()).columns; // => ["ID"]
   */
  toUppercase<Own extends string = Name>(): Expr<Derived<Own, Uppercase<Own>>, Reads, Value> {
    return this.rename({ how: "toUppercase" });
  }
}
