// Lowers the expressions of one step, and prepares the input that they need.
import {
  type Fields,
  fold,
  type Output,
  operations,
  type SortKey,
  type Typed,
  type TypedCall,
  type TypedOver,
  type TypedSeries,
  typedChildren,
  typedNodes,
  UnsupportedError,
  unusedName,
} from "../../src/backend/index.ts";
import { canHold } from "./dtypes.ts";
import { bool, col, Expr, orderKey, ROW_COUNT, sortOptions } from "./expr.ts";
import { collect, type Polars, type RawExpr, type RawLazy } from "./internals.ts";
import { literal } from "./literals.ts";
import { type Call, type Lowering, refuse } from "./lowering.ts";
import { lowerings } from "./operations/index.ts";
import type { Plan } from "./plan.ts";
import { seriesOfSlots } from "./tables.ts";

/** Polars' optimizer takes more than linear time, so larger trees are quicker borrowed. */
const MOST_NODES = 5000;

interface Value {
  readonly expr: Expr;
  /** Whether each row depends on that row alone, so that groups make no difference to it. */
  readonly rowwise: boolean;
  /** For a changed extent, the node that decided its length. */
  readonly lengthFrom?: Typed;
}

export const isSingle = ({ extent }: Typed) => extent === "constant" || extent === "scalar";

/** The expressions over one input of a step. */
export class Scope {
  readonly polars: Polars;
  private readonly taken: Set<string>;
  private readonly series = new Map<string, TypedSeries>();
  private readonly checks: { readonly faults: RawExpr; readonly reason: string }[] = [];

  constructor(polars: Polars, input: Fields, output: Fields) {
    this.polars = polars;
    this.taken = new Set([...input.keys(), ...output.keys()]);
  }

  /** Whether `prepare` adds columns to the input. */
  get addsColumns(): boolean {
    return this.series.size > 0;
  }

  /** A column name that neither the input nor the result has. */
  temporary(): string {
    const name = unusedName(`temporary ${this.taken.size}`, this.taken);
    this.taken.add(name);
    return name;
  }

  load(expr: Expr): RawExpr {
    return this.polars.expr(expr.json);
  }

  lower(root: Typed, inGroups = false): Expr {
    if (root.size > MOST_NODES) refuse("the expression is too large");
    const grouped = inGroups || typedNodes([root]).some((node) => node.kind === "over");
    return fold(root, typedChildren, (node, args: Value[]) => this.visit(node, args, grouped)).expr;
  }

  /** An expression with a value for each row of the input. */
  perRow(root: Typed): Expr {
    return isSingle(root) ? this.lower(root).repeat(ROW_COUNT) : this.lower(root);
  }

  outputs(outputs: readonly Output[], inGroups = false): RawExpr[] {
    return outputs.map(({ name, expr }) => this.load(this.lower(expr, inGroups).alias(name)));
  }

  /** Has the step borrowed if `fault` is true in any row of the input. */
  refuseIf(fault: Expr, reason: string): void {
    this.checks.push({ faults: this.load(bool(true).repeat(fault.len()).filter(fault)), reason });
  }

  /** The input with its Series operands as columns, once it has passed the checks. */
  prepare(input: Plan): RawLazy {
    if (this.series.size === 0 && this.checks.length === 0) return input.lazy;
    const frame = input.frame();
    if (![...this.series.values()].every(({ length }) => length === frame.height))
      refuse("a Series has another length than the frame");
    const slots = Array.from(this.series, ([name, { slot }]) => [name, slot] as const);
    const lazy = frame.hstack(seriesOfSlots(this.polars, slots)).lazy();
    for (const { faults, reason } of this.checks)
      if (collect(lazy.select([faults])).height > 0) refuse(reason);
    return lazy;
  }

  private visit(node: Typed, args: Value[], grouped: boolean): Value {
    if (!canHold(node.dtype)) refuse(`Polars cannot hold ${node.dtype}`);
    switch (node.kind) {
      case "column":
        return { expr: col(node.name), rowwise: true };
      case "literal":
        return { expr: literal(node.column), rowwise: true };
      case "series": {
        const name = this.temporary();
        this.series.set(name, node);
        return { expr: col(name), rowwise: true };
      }
      case "over":
        return { expr: over(node, args), rowwise: false };
      case "call":
        try {
          return this.call(node, args, grouped);
        } catch (error) {
          throw error instanceof UnsupportedError
            ? new UnsupportedError(`${node.op}: ${error.message}`)
            : error;
        }
    }
  }

  private call(node: TypedCall, args: Value[], grouped: boolean): Value {
    const { kind, unaligned } = operations[node.op];
    const lowering =
      (lowerings[node.op] as Lowering | undefined) ?? refuse("nodejs-polars cannot compute it");
    const lengths = new Set(args.flatMap((arg, i) => (unaligned && i > 0 ? [] : (arg.lengthFrom ?? []))));
    if (lengths.size > 1) refuse("Polars would stretch an argument that turns out to have one row");
    const widest = args[node.args.findIndex((arg) => !isSingle(arg))]?.expr;
    const spread = (index: number) =>
      widest && isSingle(node.args[index]) ? args[index].expr.repeat(widest.len()) : args[index].expr;
    const rowwise = args.every((arg) => arg.rowwise);
    const call: Call = {
      options: node.options,
      dtype: node.dtype,
      input: node.args[0]?.dtype,
      operands: node.args,
      grouped,
      knows: (sample) => this.polars.knows(sample.json),
      spread,
      refuseIf: (fault, reason) =>
        grouped && !rowwise ? refuse(reason) : this.refuseIf(fault, `${node.op}: ${reason}`),
    };
    const aligns = kind !== "elementwise" && !unaligned;
    const expr = lowering(
      args.map((arg, index) => (aligns ? spread(index) : arg.expr)),
      call,
    );
    const lengthFrom = kind === "reshape" ? node : node.extent === "changed" ? [...lengths][0] : undefined;
    return { expr, rowwise: rowwise && kind === "elementwise", lengthFrom };
  }
}

/** One key and one direction that order rows as several do. */
export function singleKey(exprs: readonly Expr[], keys: readonly SortKey[]): [Expr, SortKey] {
  if (keys.length === 1 && !keys[0].expr.dtype.isNested()) return [exprs[0], keys[0]];
  return [orderKey(exprs, keys), { ...keys[0], descending: false, nullsLast: false }];
}

function over(node: TypedOver, [value, ...keys]: Value[]): Expr {
  const { partitionBy, orderBy } = node;
  if (node.expr.extent === "constant") return value.expr.repeat(ROW_COUNT);
  if (value.rowwise) return value.expr;
  // A key with a single value neither divides nor orders rows.
  const partition = partitionBy.flatMap((key, i) => (isSingle(key) ? [] : [keys[i].expr]));
  const order = orderBy.flatMap((key, i) => (isSingle(key.expr) ? [] : [keys[partitionBy.length + i].expr]));
  if (partition.length + order.length === 0)
    return isSingle(node.expr) ? value.expr.repeat(ROW_COUNT) : value.expr;
  const directions = orderBy.filter((key) => !isSingle(key.expr));
  const [key, direction] = order.length > 0 ? singleKey(order, directions) : [];
  return new Expr({
    Over: {
      function: value.expr,
      partition_by: partition.length > 0 ? partition : [bool(true)],
      order_by: direction && [key, sortOptions(direction)],
      mapping: "GroupsToRows",
    },
  });
}
