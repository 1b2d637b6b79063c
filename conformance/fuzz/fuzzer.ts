// Runs random plans in several ways each, and shrinks one on which they disagree.
import fc from "fast-check";
import { AnyframeError } from "../../src/entries/index.ts";
import { fixtures } from "../kit/fixtures/index.ts";
import { duckdbFixture } from "../kit/remote/duckdb.ts";
import type { RemoteFixture } from "../kit/remote/fixture.ts";
import { snippet } from "./snippet.ts";
import { PLANS_A_TRIAL, type Trial, Trials } from "./trials.ts";
import {
  differences,
  hasObjects,
  isRefusal,
  type Outcome,
  outcomeOf,
  remoteWaysOf,
  type Way,
  waysOf,
} from "./ways.ts";

export const BACKENDS = [...Object.keys(fixtures), "duckdb"];

/**
 * Every plan runs through the optimizer and on each library that computes. The other configurations mostly test
 * conversion, so they take turns.
 */
const LEADS: readonly ((way: Way) => boolean)[] = [
  (way) => way.backend === "typedarray" && way.mode === "lazy",
  (way) => way.backend === "polars" && way.engine === "native",
  (way) => way.backend === "arquero" && way.engine === "native",
  (way) => way.backend === "duckdb",
];

export interface Count {
  compared: number;
  /** Comparisons in which the library computed a step, so that the engine was not just compared with itself. */
  native: number;
  /** Those in which the engine took over from a failure of the library. A rejection of bad data is none. */
  rescued: number;
}

interface Disagreement {
  readonly way: Way;
  /** The start of the failure report. Shrinking must preserve it, so that it does not drift to a different bug. */
  readonly gist: string;
  readonly report: string;
}

export class Fuzzer {
  plans = 0;
  readonly counts = new Map<string, Count>();
  /** Gets each program before it runs, which is the only way to see one on which a library hangs or aborts. */
  trace: ((program: string) => void) | undefined;
  private readonly reference: Way;
  /** Groups of configurations. Each plan runs on one from every group, in round-robin order. */
  private readonly rotas: readonly (readonly Way[])[];
  private readonly remote: RemoteFixture | undefined;

  constructor(reference: Way, ways: readonly Way[], remote?: RemoteFixture) {
    const others = ways.filter((way) => !LEADS.some((isLead) => isLead(way)));
    this.reference = reference;
    this.rotas = [...LEADS.map((isLead) => ways.filter(isLead)), others].filter((rota) => rota.length > 0);
    this.remote = remote;
  }

  static async of(backends: readonly string[] = BACKENDS): Promise<Fuzzer> {
    const unknown = backends.find((name) => !BACKENDS.includes(name));
    if (unknown !== undefined) throw new RangeError(`no backend "${unknown}" among ${BACKENDS.join(", ")}`);
    const remote = backends.includes("duckdb") ? await duckdbFixture() : undefined;
    const ways = remote ? remoteWaysOf(remote) : [];
    for (const name of backends) if (name in fixtures) ways.push(...waysOf(await fixtures[name]()));
    return new Fuzzer(waysOf(await fixtures.typedarray())[0], ways, remote);
  }

  async close(): Promise<void> {
    await this.remote?.close();
  }

  /** Runs about that many plans. It stops at a disagreement, and describes the smallest that it can find. */
  async run(seed: number, plans: number): Promise<string | undefined> {
    // The round robin starts at a position given by the seed, so a seed runs the same whichever seeds ran before it.
    let turn = Math.abs(seed);
    let found: Disagreement | undefined;
    const agrees = async ({ inputs, plans }: Trial) => {
      for (const plan of plans) {
        const expected = await outcomeOf(plan, inputs, this.reference);
        // Shrinking may turn a plan into something that is no plan at all.
        if (found && found.way !== this.reference && hasCrashed(expected)) continue;
        if (found && "columns" in expected && hasObjects(expected.columns)) continue;
        for (const way of found ? [found.way] : this.nextWays(turn++, expected)) {
          this.trace?.(snippet(plan, inputs, way));
          const actual = way === this.reference ? expected : await outcomeOf(plan, inputs, way);
          if (!found) this.count(actual, expected, way);
          const [first] = differences(actual, expected, way);
          const gist = first?.match(/^(column|it crashed.{0,50}|.{0,24})/)?.[0];
          if (gist === undefined || (found && gist !== found.gist)) continue;
          const heading = `${way.backend}, engine "${way.engine}", ${way.mode}: ${first}`;
          found = { way, gist, report: `${heading.replace(/^/gm, "// ")}\n${snippet(plan, inputs, way)}` };
          return false;
        }
      }
      return true;
    };
    const numRuns = Math.ceil(plans / PLANS_A_TRIAL);
    const { failed, errorInstance } = await fc.check(fc.asyncProperty(new Trials(), agrees), {
      seed,
      numRuns,
    });
    if (failed && !found) throw errorInstance;
    return found?.report;
  }

  private nextWays(turn: number, expected: Outcome): Way[] {
    this.plans++;
    return hasCrashed(expected) ? [this.reference] : this.rotas.map((ways) => ways[turn % ways.length]);
  }

  private count(actual: Outcome, expected: Outcome, way: Way): void {
    if (isRefusal(actual, way) || ("error" in expected && way.mode !== "eager")) return;
    const count = this.counts.get(way.backend) ?? { compared: 0, native: 0, rescued: 0 };
    this.counts.set(way.backend, count);
    count.compared++;
    if (actual.steps.some(({ failure }) => failure !== undefined)) count.rescued++;
    const computed = actual.steps.filter(({ native, step }) => native && step.kind !== "project");
    if (computed.some(({ backend }) => backend === way.backend)) count.native++;
  }
}

function hasCrashed(outcome: Outcome): boolean {
  return "error" in outcome && !(outcome.error instanceof AnyframeError);
}
