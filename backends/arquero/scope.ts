// Computes terms with Arquero's verbs, on small tables that hold just the columns they read.
import { lookUp, postOrder, type Table } from "../../src/backend/index.ts";
import { type Cells, cellsOfSlot } from "./cells.ts";
import {
  type ArqueroExpr,
  type ArqueroGroups,
  type ArqueroTable,
  callArquero,
  groupedTable,
  madeColumn,
  rowsOf,
  type TableClass,
} from "./library.ts";
import { type Formula, type Level, STOPS, type Term } from "./terms.ts";

/** The rows that terms see, and their groups. Without groups, all rows are one. */
export class Scope {
  readonly Table: TableClass;
  readonly data: Table;
  readonly groups: ArqueroGroups | undefined;
  private readonly columns: Map<string, Cells>;
  private readonly known = new Map<Term, Cells>();

  constructor(Table: TableClass, data: Table, groups?: ArqueroGroups, columns = new Map<string, Cells>()) {
    this.Table = Table;
    this.data = data;
    this.groups = groups;
    this.columns = columns;
  }

  grouped(groups: ArqueroGroups | undefined): Scope {
    return new Scope(this.Table, this.data, groups, this.columns);
  }

  column(name: string): Cells {
    const cells = this.columns.get(name) ?? cellsOfSlot(lookUp(this.data.slots, name));
    this.columns.set(name, cells);
    return cells;
  }

  /** An Arquero table of this scope's rows and groups. Its first column only gives it its length. */
  table(columns: Readonly<Record<string, Cells>>, params?: object): ArqueroTable {
    return groupedTable(this.Table, { rows: { length: this.data.height }, ...columns }, this.groups, params);
  }

  /** One value a group, for an expression of aggregates. */
  rollup(expr: string, columns: Readonly<Record<string, Cells>>, params?: object): Cells {
    // Arquero would give one value for no groups.
    if (this.groups?.size === 0) return [];
    const table = this.table(columns, params);
    return madeColumn(
      callArquero(() => table.rollup({ result: expr })),
      "result",
    );
  }

  /** A term's values, repeated if it has fewer than the level asks for. */
  cells(term: Term, level: Level = "row"): Cells {
    this.prepare(term);
    const known = level === term.level ? this.known.get(term) : undefined;
    if (known) return known;
    const { table, source } = this.compile(term, level);
    const cells = derived(table, source);
    if (level === term.level) this.known.set(term, cells);
    return cells;
  }

  /** The rows for which a term is true. */
  where(term: Term): Int32Array {
    this.prepare(term);
    const { table, source } = this.compile(term, "row");
    return rowsOf(callArquero(() => table.filter(source)));
  }

  private unknownTerms(root: Term): Term[] {
    return postOrder([root], (term) => (this.known.has(term) ? [] : term.args)).order;
  }

  /** Computes all that cannot be part of the root's own expression, arguments first. */
  private prepare(root: Term): void {
    for (const term of this.unknownTerms(root)) {
      if (this.known.has(term)) continue;
      if (term.kind === "computed") {
        const args = term.args.map((arg) => this.cells(arg));
        this.known.set(term, term.compute(this, args));
      } else if (term.level === "constant") {
        // Evaluate a constant once, even if there are no rows, so that an invalid constant is always an error.
        const { table, source } = this.compile(term, "constant");
        this.known.set(term, derived(table, source));
      }
    }
  }

  /** One statement for each term, so that neither sharing nor depth makes the text grow or nest. */
  private compile(root: Term, level: Level): { table: ArqueroTable; source: string } {
    const length = { constant: 1, group: this.groups?.size ?? 1, row: this.data.height }[level];
    const columns: Record<string, object> = { rows: { length } };
    const params: Record<string, unknown> = { stop: STOPS };
    const variables = new Map<Term, string>();
    const load = (term: Term, cells: Cells, alias: string) => {
      if (term.level === "constant" || (term.level === "group" && !this.groups)) {
        params[alias] = cells[0];
        return `$.${alias}`;
      }
      if (term.level === level) {
        columns[alias] = cells;
        return `d.${alias}`;
      }
      params[alias] = cells;
      columns.group = (this.groups as ArqueroGroups).keys;
      return `$.${alias}[d.group]`;
    };
    const statements = this.unknownTerms(root).map((term, index) => {
      const cells = this.known.get(term);
      const value = cells
        ? `${load(term, cells, `a${index}`)} ?? null`
        : (term as Formula).write(...term.args.map((arg) => variables.get(arg) as string));
      variables.set(term, `v${index}`);
      return `const v${index} = ${value};`;
    });
    return {
      table: groupedTable(this.Table, columns, undefined, params),
      source: `(d, $) => { ${statements.join(" ")} return ${variables.get(root)}; }`,
    };
  }
}

export function derived(table: ArqueroTable, expr: ArqueroExpr): Cells {
  return madeColumn(
    callArquero(() => table.derive({ result: expr })),
    "result",
  );
}
