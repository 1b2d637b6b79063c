// Makes a backend of a dialect. Queries reach an engine only through the session of their relations.
import {
  type Backend,
  type ExecutorInput,
  type Fields,
  type FileSet,
  fieldsOf,
  fold,
  InvalidOperationError,
  isOpaque,
  lookUp,
  Slot,
  type Step,
  show,
  tableOf,
} from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { refuse } from "./fragments.ts";
import { declared } from "./lowerings/casts.ts";
import { Draft, type Query, resultOf, sentQuery } from "./query.ts";
import { type Compiled, joinInputs } from "./reduction.ts";
import { Relation, type RelationState, type Session, stateOf } from "./relation.ts";
import type { Select } from "./statement.ts";
import { compileStep } from "./steps/index.ts";
import { Writer } from "./writer.ts";

/** A query, and where it runs. A frame that is sent runs wherever the others do. */
export interface Remote extends Compiled {
  readonly session: Session | undefined;
}

/** The relation's query with the dtypes that the caller declared for it. */
function redeclared({ dialect, query, fields: own }: RelationState, fields: Fields): Query {
  const changed = [...fields].filter(([name, { dtype }]) => !dtype.equals(lookUp(own, name).dtype));
  if (changed.length === 0) return query;
  const draft = new Draft(dialect, query);
  const values = changed.map(([name, { dtype }]) => {
    const sql = draft.sql.about(`column ${show(name)}`);
    return [name, declared(lookUp(query.columns, name), lookUp(own, name).dtype, dtype, sql)] as const;
  });
  return draft.finish(new Map([...query.columns, ...values]), query.order);
}

/** The last SELECT of a query whose rows come to JavaScript. */
function fetched(dialect: Dialect, query: Query, fields: Fields): Select {
  const list = Array.from(fields, ([column, { dtype }], index) => {
    if (isOpaque(dtype))
      refuse(
        `column ${show(column)} has a type that cannot leave ${dialect.name}; drop it, or cast it in SQL`,
      );
    const value = lookUp(query.columns, column);
    return `${dialect.fetched?.(value, dtype, new Writer(dialect)) ?? value} AS r${index}`;
  });
  return resultOf(query, list);
}

function sharedSession(inputs: readonly Remote[]): Session | undefined {
  const [first, ...others] = inputs.flatMap((input) => input.session ?? []);
  if (others.every((session) => session.connection === first.connection)) return first;
  throw new InvalidOperationError(
    "the relations belong to different connections; collect() one of them first",
  );
}

/** `home` is the session of frames that come from no relation, such as a scan. */
export function sqlBackend(dialect: Dialect, home?: Session): Backend<Relation, Remote> {
  const { name } = dialect;
  const elsewhere = () => refuse(`the rows are in ${name}; \`await collect()\` the frame first`);
  const connected = (session: Session | undefined) =>
    session ?? home ?? refuse(`the ${name} backend needs a connection; start from a relation`);

  function enter(input: ExecutorInput): Remote {
    const state = stateOf(input.existing, dialect);
    if (state) return { query: redeclared(state, input.fields), session: state.session };
    return { query: sentQuery(dialect, input.fields, () => input.table()), session: undefined };
  }

  // Whether a step can run depends on whether its inputs are sorted, so it is tried on the whole plan below it.
  const tried = new WeakMap<Step, Remote>();
  function attempt(root: Step): Remote {
    const untried = (step: Step) => (tried.has(step) ? [] : step.inputs);
    return fold(root, untried, (step, inputs: Remote[]) => {
      if (!tried.has(step)) tried.set(step, compile(step, inputs));
      return tried.get(step) as Remote;
    });
  }

  function compile(step: Step, inputs: readonly Remote[]): Remote {
    if (step.kind === "source") return enter(step.frame as ExecutorInput);
    if (step.kind === "scan")
      return { query: sentQuery(dialect, step.fields, elsewhere), session: undefined };
    // A cached branch forgets how it was made, so that no join makes a second, reduced copy of it.
    if (step.kind === "cache") return { query: inputs[0].query, session: inputs[0].session };
    const queries =
      step.kind === "join" ? joinInputs(step, inputs, dialect) : inputs.map((input) => input.query);
    return {
      query: compileStep(step, queries, dialect),
      session: sharedSession(inputs),
      made: { step, inputs },
    };
  }

  async function scanFiles(files: FileSet, fields: Fields, like: unknown, signal: AbortSignal | undefined) {
    const session = connected(stateOf(like, dialect)?.session);
    const query = (await session.scan?.(files, fields, signal)) ?? refuse(`${name} reads no files`);
    return new Relation({ dialect, session, query, fields });
  }

  return {
    name,
    recognize: (value) => (stateOf(value, dialect) ? "lazy" : undefined),
    read(relation) {
      const { fields } = stateOf(relation, dialect) as RelationState;
      return {
        get height() {
          return elsewhere();
        },
        slots: new Map(
          Array.from(fields, ([column, field]) => [column, Slot.deferred(field, { read: elsewhere })]),
        ),
      };
    },
    build(table, { like }) {
      const fields = fieldsOf(table);
      const session = connected(stateOf(like, dialect)?.session);
      return new Relation({ dialect, session, fields, query: sentQuery(dialect, fields, () => table) });
    },
    executor: {
      enter,
      lower(step) {
        const compiled = attempt(step);
        const isAsTried = ({ query }: Remote, at: number) => query === tried.get(step.inputs[at])?.query;
        return (inputs) => (inputs.every(isAsTried) ? compiled : compile(step, inputs));
      },
      leave: elsewhere,
      leaveLazy: ({ query, session }, fields) =>
        new Relation({ dialect, session: connected(session), query, fields }),
      async fetch({ query, session }, fields, signal) {
        if (fields.size === 0) return tableOf(0, []);
        return connected(session).fetch(fetched(dialect, query, fields), fields, signal);
      },
      async *fetchBatches({ query, session }, fields, signal) {
        if (fields.size > 0)
          yield* connected(session).batches(fetched(dialect, query, fields), fields, signal);
      },
      scan: (file, ...rest) => scanFiles({ files: [file], constants: new Map() }, ...rest),
      scanFiles,
      async sink({ query, session }, fields, file, signal) {
        const target = connected(session);
        return target.sink ? target.sink(query, fields, file, signal) : refuse(`${name} writes no files`);
      },
    },
  };
}
