import type { Renaming } from "../../plan/nodes.ts";
import { callback, string } from "../../plan/options.ts";
import type { Called, ExprHost, Host } from "../types/expr.ts";
import type { EditionName } from "../types/wrappers.ts";

type Derived<Old, New> = string extends Old ? string : New;

export interface Naming {
  readonly "~self": Host;
  /** @internal */
  readonly rename: <Result>(renaming: Renaming) => Result;
}

/** Methods that name an expression's outputs, however many it has. */
export class NameMethods<
  out Name extends string,
  out Reads extends string,
  out Value,
  E extends EditionName = "full",
  out Typing = unknown,
> {
  /** Exists only for the compiler. */
  declare readonly "~self": ExprHost<Name, Reads, Value, E, Typing>;
  /** @internal */
  readonly rename: <Result>(renaming: Renaming) => Result;

  /** @internal */
  constructor(rename: <Result>(renaming: Renaming) => Result) {
    this.rename = rename;
  }

  /**
   * Takes the name of the first column that the expression reads, undoing any alias.
   * @example
   * af.fromDict({ a: [1] }).select(af.col("a").alias("b").name.keep()).columns; // => ["a"]
   */
  keep<Self extends Naming>(this: Self): Called<Self, string> {
    return this.rename({ how: "keep" });
  }

  /**
   * Names each output by a function of its name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.map((name) => name + name)).columns; // => ["aa"]
   */
  map<Self extends Naming>(this: Self, fn: (name: string) => string): Called<Self, string> {
    return this.rename({ how: "map", map: callback<typeof fn>()(fn, "name.map: the argument") });
  }

  /**
   * Puts text before each name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.prefix("old_")).columns; // => ["old_a"]
   */
  prefix<Text extends string, Self extends Naming>(
    this: Self,
    text: Text,
  ): Called<Self, Derived<Self["~self"]["name"], `${Text}${Self["~self"]["name"]}`>> {
    return this.rename({ how: "prefix", text: string(text, "name.prefix: the prefix") });
  }

  /**
   * Puts text after each name.
   * @example
   * af.fromDict({ a: [1] }).select(af.all().name.suffix("_old")).columns; // => ["a_old"]
   */
  suffix<Text extends string, Self extends Naming>(
    this: Self,
    text: Text,
  ): Called<Self, Derived<Self["~self"]["name"], `${Self["~self"]["name"]}${Text}`>> {
    return this.rename({ how: "suffix", text: string(text, "name.suffix: the suffix") });
  }

  /**
   * Puts each name in lower case.
   * @example
   * af.fromDict({ Id: [1] }).select(af.all().name.toLowercase()).columns; // => ["id"]
   */
  toLowercase<Self extends Naming>(
    this: Self,
  ): Called<Self, Derived<Self["~self"]["name"], Lowercase<Self["~self"]["name"]>>> {
    return this.rename({ how: "toLowercase" });
  }

  /**
   * Puts each name in upper case.
   * @example
   * af.fromDict({ Id: [1] }).select(af.all().name.toUppercase()).columns; // => ["ID"]
   */
  toUppercase<Self extends Naming>(
    this: Self,
  ): Called<Self, Derived<Self["~self"]["name"], Uppercase<Self["~self"]["name"]>>> {
    return this.rename({ how: "toUppercase" });
  }
}
