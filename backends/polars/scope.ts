// Lowers the expressions of one step, and prepares the input that they need.

import {
  AnyframeError,
  type ComputeStep,
  type Fields,
  fold,
  operations,
  type Typed,
  type TypedCall,
  type TypedSeries,
  typedChildren,
  typedNodes,
  UnsupportedError,
  unusedName,
} from "../../src/backend/index.ts";
import { readColumn } from "./columns.ts";
import { canHold, isFragile } from "./dtypes.ts";
import { col, type Expr, int, ROW_COUNT } from "./expr.ts";
import { collect, type RawExpr } from "./internals.ts";
import type { Polars } from "./library.ts";
import { literal } from "./literals.ts";
import { type Call, type Lowering, refuse } from "./lowering.ts";
import { lowerings } from "./operations/index.ts";
import { withFillsMade } from "./operations/window.ts";
import { Plan } from "./plan.ts";
import { seriesOfSlots } from "./tables.ts";
import {
  faultsOf,
  faultsWithin,
  hasComputedKeys,
  isSingle,
  over,
  printsItsKeys,
  type Value,
  withOwnGroups,
} from "./values.ts";

/** Polars' optimizer takes more than linear time, so larger trees are quicker borrowed. */
const MOST_NODES = 5000;

const OTHER_LENGTH = "a Series has another length than the frame";

/** The expressions over one input of a step. */
export class Scope {
  readonly polars: Polars;
  private readonly taken: Set<string>;
  /**
   * Whether the step is a `select` or `withColumns`. In others, Polars keys its cache of window groups by the joined
   * names of the keys alone, so "a", "b" and "ab" collide (quirk "window-cache").
   */
  private readonly projects: boolean;
  private readonly series = new Map<string, TypedSeries>();
  private readonly checks: { readonly faults: RawExpr; readonly reason: string }[] = [];

  constructor(polars: Polars, input: Fields, step: ComputeStep) {
    this.polars = polars;
    this.taken = new Set([...input.keys(), ...step.fields.keys()]);
    this.projects = step.kind === "select" || step.kind === "withColumns";
  }

  /** Whether `prepare` adds Series operands to the input as columns. */
  get addsColumns(): boolean {
    return this.series.size > 0;
  }

  /** The reasons for which `prepare` may refuse the input. */
  get guards(): string[] {
    return [...(this.addsColumns ? [OTHER_LENGTH] : []), ...this.checks.map(({ reason }) => reason)];
  }

  /** A column name that neither the input nor the result has. */
  temporary(): string {
    const name = unusedName(`temporary ${this.taken.size}`, this.taken);
    this.taken.add(name);
    return name;
  }

  load(expr: Expr): RawExpr {
    return this.polars.expr(expr);
  }

  /** `groups` are the keys that it is computed by, or "windows" for groups that no keys describe. */
  lower(root: Typed, groups?: readonly Expr[] | "windows"): Expr {
    if (root.size > MOST_NODES) refuse("the expression is too large");
    const overs = typedNodes([root]).filter((node) => node.kind === "over");
    const grouped = groups !== undefined || overs.length > 0;
    if (groups === "windows" && overs.length > 0)
      refuse("Polars loses the dtype of an over in an empty window");
    const inGroups = groups ? overs : typedNodes(overs.flatMap(typedChildren));
    if (!this.polars.nestsWindows && inGroups.some((node) => node.kind === "over"))
      refuse("this version of Polars has no over within groups");
    if (inGroups.some(hasComputedKeys)) refuse("within groups, the keys of an over must be elementwise");
    const { expr, faults } = fold(root, typedChildren, (node, args: Value[]) =>
      this.visit(node, args, grouped),
    );
    if (groups === "windows") return faults.length === 0 ? expr : refuse(faults[0].reason);
    for (const fault of groups ? faultsWithin(faults, groups) : faults)
      this.refuseIf(fault.expr, fault.reason);
    const mayReuse = overs.every((node) => this.projects && printsItsKeys(node));
    return groups || mayReuse ? expr : withOwnGroups(expr);
  }

  /** An expression with a value for each row of the input. */
  perRow(root: Typed): Expr {
    return isSingle(root) ? this.lower(root).repeat(ROW_COUNT) : this.lower(root);
  }

  /** An expression of an `agg`. */
  perGroup(root: Typed, groups: readonly Expr[] | "windows"): Expr {
    const values = this.lower(root, groups);
    // Quirk "shared-literal-in-agg": common subexpression elimination turns a constant that is used twice into a
    // column, so `x.sum() + constant` becomes a list for each group. `first` makes it one value again.
    const mayBeSpread =
      isSingle(root) &&
      root.kind === "call" &&
      operations[root.op].kind === "elementwise" &&
      typedNodes([root]).some(({ kind }) => kind === "literal");
    return mayBeSpread ? values.agg("First") : values;
  }

  /** Has the step borrowed if `fault` is true in any row of the input. */
  refuseIf(fault: Expr, reason: string): void {
    this.checks.push({ faults: this.load(fault.filter(fault)), reason });
  }

  /** The input with its Series operands as columns, once it has passed the checks. */
  prepare(input: Plan): Plan {
    if (this.series.size === 0 && this.checks.length === 0) return input;
    const frame = input.frame();
    if (![...this.series.values()].every(({ length }) => length === frame.height)) refuse(OTHER_LENGTH);
    const slots = Array.from(this.series, ([name, { slot }]) => [name, slot] as const);
    const prepared = Plan.of(this.polars, frame.hstack(seriesOfSlots(this.polars, slots)));
    for (const { faults, reason } of this.checks)
      if (collect(prepared.lazy.select([faults])).height > 0) refuse(reason);
    return prepared;
  }

  private visit(node: Typed, args: Value[], grouped: boolean): Value {
    if (!canHold(node.dtype)) refuse(`Polars cannot hold ${node.dtype}`);
    if (node.kind !== "column" && isFragile(node.dtype)) refuse(`Polars may panic on making ${node.dtype}`);
    switch (node.kind) {
      case "column":
        return { expr: col(node.name), rowwise: true, faults: [] };
      case "literal":
        return { expr: literal(node.column), rowwise: true, faults: [] };
      case "series": {
        const name = this.temporary();
        this.series.set(name, node);
        return { expr: col(name), rowwise: true, faults: [] };
      }
      case "over":
        return over(node, args);
      case "call":
        try {
          if (!grouped) return this.call(node, args, false);
          if (node.extent !== "constant") return this.call(node, withFillsMade(node, args), true);
          return this.computed(this.call(node, args, false), node);
        } catch (error) {
          throw error instanceof UnsupportedError
            ? new UnsupportedError(`${node.op}: ${error.message}`)
            : error;
        }
    }
  }

  /**
   * Computes a constant now, and gives it as a literal. Within groups, Polars may take a computed constant for a list,
   * or abort on it.
   */
  private computed(value: Value, { dtype }: Typed): Value {
    const query = this.polars
      .frame([])
      .lazy()
      .select([this.load(value.expr)]);
    try {
      return { ...value, expr: literal(readColumn(this.polars, collect(query).selectAtIdx(0), dtype)) };
    } catch (cause) {
      if (!(cause instanceof AnyframeError)) throw cause;
      throw new UnsupportedError("Polars fails on a constant", { cause });
    }
  }

  private call(node: TypedCall, args: Value[], grouped: boolean): Value {
    const { kind, unaligned } = operations[node.op];
    const lowering =
      (lowerings[node.op] as Lowering | undefined) ?? refuse("nodejs-polars cannot compute it");
    const lengths = new Set(args.flatMap((arg, i) => (unaligned && i > 0 ? [] : (arg.lengthFrom ?? []))));
    if (lengths.size > 1) refuse("Polars would stretch an argument that turns out to have one row");
    const widest = args[node.args.findIndex((arg) => !isSingle(arg))]?.expr;
    const length = widest && !unaligned ? widest.len() : kind === "elementwise" ? undefined : int(1);
    const spread = (index: number) =>
      length && isSingle(node.args[index]) ? args[index].expr.repeat(length) : args[index].expr;
    const rowwise = args.every((arg) => arg.rowwise);
    const faults = faultsOf(args);
    const call: Call = {
      options: node.options,
      dtype: node.dtype,
      input: node.args[0]?.dtype,
      operands: node.args,
      grouped,
      spread,
      refuseIf: (expr, reason, perGroup = false) => {
        if (rowwise && !perGroup) this.refuseIf(expr, `${node.op}: ${reason}`);
        else faults.push({ expr, reason: `${node.op}: ${reason}` });
      },
    };
    const aligns = kind !== "elementwise" && !unaligned;
    const expr = lowering(
      args.map((arg, index) => (aligns ? spread(index) : arg.expr)),
      call,
    );
    const lengthFrom = kind === "reshape" ? node : node.extent === "changed" ? [...lengths][0] : undefined;
    return { expr, rowwise: rowwise && kind === "elementwise", lengthFrom, faults };
  }
}
