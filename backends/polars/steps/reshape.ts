import { dt, lookUp } from "../../../src/backend/index.ts";
import { anyOf, bool, col, type Expr, int } from "../expr.ts";
import { refuse } from "../lowering.ts";
import { listLength } from "../operations/nested.ts";
import type { StepLowerings } from "./lowering.ts";

export const reshapeSteps = {
  explode: ({ columns, emptyAsNull, keepNulls, fields }, [scope]) => {
    const lists = columns.map((name) => col(name).cast(dt.List(lookUp(fields, name).dtype)));
    const itemCount = (list: Expr) => listLength(list).fillNull(int(0));
    const givesRows = (list: Expr) =>
      anyOf(listLength(list).op("Gt", int(0)), bool(emptyAsNull))
        .onlyIf(list.test("IsNotNull"))
        .fillNull(bool(keepNulls));
    const [first, ...others] = lists;
    const clashes = others.flatMap((list) =>
      [itemCount, givesRows].map((of) => of(list).op("NotEq", of(first))),
    );
    const isKept = scope.load(
      clashes.length > 0 ? givesRows(first).failingIf(anyOf(...clashes)) : givesRows(first),
    );
    const asLists = lists.map((list, index) => scope.load(list.alias(columns[index])));
    const exploded = columns.map((name) => scope.load(col(name)));
    const keepsAll = emptyAsNull && keepNulls && others.length === 0;
    return ([input]) => (keepsAll ? input : input.filter(isKept)).withColumns(asLists).explode(exploded);
  },

  unpivot: ({ index, on, variableName, valueName }, [scope]) => {
    const names = on.map(({ name }) => name);
    if (new Set(names).size < names.length || names.some((name) => /^(?:\*|\^.*\$)$/s.test(name)))
      return refuse("Polars cannot stack a column twice, or one whose name is a pattern");
    // `unpivot` writes the names of the stacked columns into its result, so those keep their names. The index, variable
    // and value columns may have the same ones, and get temporary names.
    const kept = [...index, variableName, valueName].map((name) => ({ name, held: scope.temporary() }));
    const [variable, value] = kept.slice(-2).map(({ held }) => held);
    const indices = kept.slice(0, -2);
    const before = [
      ...indices.map(({ name, held }) => col(name).alias(held)),
      ...on.map(({ name, from }) => col(from).alias(name)),
    ].map((expr) => scope.load(expr));
    const after = kept.map(({ name, held }) => scope.load(col(held).alias(name)));
    return ([input]) =>
      input
        .select(before)
        .unpivot(
          indices.map(({ held }) => held),
          names,
          variable,
          value,
        )
        .select(after);
  },
} satisfies StepLowerings;
