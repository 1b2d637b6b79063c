import { cases } from "../../cases/index.ts";
import { usageOf } from "../coverage/usage.ts";

export type Support = "native" | "partly" | "borrowed" | "unsupported" | "not run";

/** One backend's column of the support matrix. */
export interface MatrixColumn {
  readonly cases: number;
  /** The percentage of the cases that compute a result in which the library did all the work. */
  readonly nativeShare: number;
  readonly support: Readonly<Record<string, Support>>;
}

/** How a case went: a refusal has a gap, and a case in which nothing was computed has neither that nor `native`. */
interface Outcome {
  readonly name: string;
  readonly native: boolean | undefined;
  readonly gap?: unknown;
}

const usage = usageOf(cases);
const lastWord = (name: string) => name.slice(name.lastIndexOf(".") + 1);

/** Each operation and verb with the names of its cases: those that are named after it, or else all that use it. */
export const casesByRow: ReadonlyMap<string, readonly string[]> = new Map(
  [...usage.keys()].sort().map((row) => {
    const names = (usage.get(row) ?? []).map(({ name }) => name);
    const own = names.filter((name) => name.split(":")[0].split(/\W+/).includes(lastWord(row)));
    return [row, own.length > 0 ? own : names];
  }),
);

function supportOf(outcomes: readonly Outcome[]): Support {
  if (outcomes.length === 0) return "not run";
  const native = outcomes.filter((outcome) => outcome.native).length;
  if (native > 0) return native === outcomes.length ? "native" : "partly";
  return outcomes.every(({ gap }) => gap) ? "unsupported" : "borrowed";
}

export function columnOf(outcomes: readonly Outcome[]): MatrixColumn {
  const errors = new Set(cases.filter(({ expected }) => expected.kind === "error").map(({ name }) => name));
  const computed = outcomes.filter(
    ({ name, native, gap }) => !errors.has(name) && (gap || native !== undefined),
  );
  const byName = new Map(computed.map((outcome) => [outcome.name, outcome]));
  const among = (names: readonly string[]) => names.flatMap((name) => byName.get(name) ?? []);
  const support = Array.from(casesByRow, ([row, names]) => {
    // A SQL backend runs only lazy cases, and an operation's own cases may all be eager.
    const own = among(names);
    return [row, supportOf(own.length > 0 ? own : among((usage.get(row) ?? []).map(({ name }) => name)))];
  });
  const nativeShare = Math.round((100 * computed.filter(({ native }) => native).length) / computed.length);
  return { cases: outcomes.length, nativeShare, support: Object.fromEntries(support) };
}
