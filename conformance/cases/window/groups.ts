// Runs a window on three groups in every way that a window can be used.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase } from "../../kit/case.ts";
import { f64, i32, of, str, type TestColumn } from "../../kit/data.ts";
import { NAN, type Row } from "../math/common.ts";

/** Group a is ordinary, b has nulls and c has NaN. Within each, y ascends. */
const g = str(..."aaaaaabbbbbbbccccc");
const x = f64(1, 5, 2, 8, 4, 4, null, 3, null, null, 9, 6, null, 2, NAN, 1, 7, 3);
const y = i32(0, 1, 3, 4, 8, 9, 0, 2, 3, 7, 8, 10, 11, 1, 2, 4, 5, 7);

const keys = ["a", "b", "c"];
const rowsOf = (key: string) => g.values.flatMap((own, row) => (own === key ? [row] : []));
const pick = ({ dtype, values }: TestColumn, rows: number[]) => of(dtype)(...rows.map((row) => values[row]));
const frameOf = (rows: number[]) => ({ g: pick(g, rows), x: pick(x, rows), y: pick(y, rows) });

const interleaved = g.values.map((_, row) => row).sort((a, b) => Number(y.values[a]) - Number(y.values[b]));
const shuffled = g.values.map((_, row) => (row * 7) % g.values.length);

/** A row's expected values are those of a, then b, then c. The first row of a member is tried the most ways. */
export function groupedCases(table: readonly Row[]): Case[] {
  return table.flatMap(([member, what, expr, expected], index) => {
    const name = `${member}: ${what}`;
    const cases = [
      exprCase(`${name}, with nulls`, frameOf(rowsOf("b")), expr, pick(expected, rowsOf("b"))),
      exprCase(
        `${name}, over groups in an order`,
        frameOf(shuffled),
        expr.over("g", { orderBy: "y" }),
        pick(expected, shuffled),
      ),
    ];
    if (table[index - 1]?.[0] === member) return cases;
    const lists = of(af.List(expected.dtype))(...keys.map((key) => pick(expected, rowsOf(key)).values));
    return [
      ...cases,
      exprCase(`${name}, over groups`, frameOf(interleaved), expr.over("g"), pick(expected, interleaved)),
      frameCase(`${name}, in groups`, frameOf(interleaved), (df) => df.groupBy("g").agg({ x: expr }), {
        g: str(...keys),
        x: lists,
      }),
      exprCase(`${name}, of no rows`, frameOf([]), expr, pick(expected, [])),
    ];
  });
}
