import { string } from "../../plan/options.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { columnNodes, literalNode, splitOptions } from "../operands.ts";
import type { TraitsIn } from "../types/cells.ts";
import type { Across, CellAcross, ColumnsIn, FirstName, Giving, Operand } from "../types/expr.ts";
import type { EditionName } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

/** Options of `concatStr`. */
export interface ConcatStrOptions {
  /** Goes between the values. */
  readonly separator?: string;
  /** Leaves nulls out. By default any null makes the row's result null. */
  readonly ignoreNulls?: boolean;
}

/** Text made from columns. */
export class TextFunctions<E extends EditionName> extends Functions<E> {
  /**
   * Joins each row's values, cast to String. A string is a column, and `ConcatStrOptions` may follow the columns.
   * @example
   * const df = af.fromDict({ a: ["x", null], n: [1, 2] });
   * df.select(af.concatStr("a", "n", { separator: "-" })).toDict(); // => { a: ["x-1", null] }
   */
  concatStr<const Args extends readonly (Operand | ConcatStrOptions)[]>(
    ...args: Args
  ): Across<E, Args, string | TraitsIn<CellAcross<Args>>> {
    const [exprs, options] = splitOptions(args);
    return this.call("concatStr", columnNodes(exprs), options);
  }

  /**
   * Puts each row's values in place of the `{}` in a template; any null makes the result null. A string is a
   * column. The output is named after the first value if the template starts with it, and else "literal".
   * @example
   * af.fromDict({ n: [3], of: [4] }).select({ page: af.format("{} of {}", "n", "of") }).toDict(); // => { page: ["3 of 4"] }
   */
  format<const Template extends string, const Args extends readonly Operand[]>(
    template: Template,
    ...exprs: Args
  ): Giving<
    E,
    string extends Template ? string : Template extends `{}${string}` ? FirstName<Args[0]> : "literal",
    ColumnsIn<Args[number]>,
    string | TraitsIn<CellAcross<Args>>
  > {
    const [lead, ...texts] = string(template, "format: the template").split("{}");
    const values = columnNodes(exprs);
    if (values.length !== texts.length) {
      throw new InvalidOperationError(
        `format: there are ${values.length} values for ${texts.length} placeholders`,
      );
    }
    const parts = values.flatMap((value, index) =>
      texts[index] ? [value, literalNode(texts[index])] : [value],
    );
    if (lead !== "" || parts.length === 0) parts.unshift(literalNode(lead));
    return this.call("concatStr", parts);
  }
}
