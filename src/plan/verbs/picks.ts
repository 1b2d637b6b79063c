// Verbs that pick or number rows by their position or rank.
import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { uniquelyNamed } from "../../types/fields.ts";
import { call, literal, over } from "../bind.ts";
import { expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { verb } from "../verb.ts";
import { keepColumns, withColumns } from "./columns.ts";
import { filter, sort, sortKeys } from "./rows.ts";

const position = () => call("rowIndex", []);

export const pickVerbs = {
  topK: verb({
    params: {
      k: option.wholeFrom(0),
      by: option.optional(expressions),
      reverse: option.withDefault(option.listOf(option.boolean), [false]),
    },
    resolve: ([input], { k, by, reverse }) => {
      if (!by) throw new InvalidOperationError("give the columns to rank by, as { by }");
      const keys = sortKeys(input, by);
      const ranked = option
        .perKey("reverse", reverse, keys.length)
        .map((smallest, key) => ({ expr: keys[key].expr, descending: !smallest, nullsLast: true }));
      return sort(input, ranked, k);
    },
  }),
  gatherEvery: verb({
    params: { n: option.wholeFrom(1), offset: option.withDefault(option.wholeFrom(0), 0) },
    resolve: ([input], { n, offset }) => {
      const row = position();
      const isDue = call("eq", [call("mod", [row, literal(n, dt.Int64)]), literal(offset % n, dt.Int64)]);
      return filter(input, offset < n ? [isDue] : [isDue, call("ge", [row, literal(offset, dt.Int64)])]);
    },
  }),
  reverse: verb({
    params: {},
    resolve: ([input]) => sort(input, [{ expr: position(), descending: true, nullsLast: false }]),
  }),
  withRowIndex: verb({
    params: { name: option.withDefault(option.string, "index"), orderBy: option.optional(expressions) },
    resolve: ([input], { name, orderBy = [] }) => {
      const names = uniquelyNamed([name, ...input.fields.keys()].map((each) => [each, each])).keys();
      const order = sortKeys(input, orderBy);
      const expr = order.length === 0 ? position() : over(position(), [], order);
      return keepColumns(withColumns(input, [{ name, expr }]), names);
    },
  }),
};
