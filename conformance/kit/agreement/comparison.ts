// Calls a user's function in every way that its own users might, and compares each result with the engine's.
import { findState } from "../../../src/api/state.ts";
import { ENGINE } from "../../../src/backend/registry.ts";
import * as af from "../../../src/entries/index.ts";
import type { Parsed } from "../../../src/plan/options.ts";
import type { frameOptions } from "../equality.ts";
import { eagerFrame } from "../operands.ts";
import { isProgrammingError } from "../run.ts";
import { describeOutcome, type Outcome, outcomeDifferences, outcomeOf } from "./outcomes.ts";
import { memoryTarget, type Target } from "./targets.ts";

type Settings = Parsed<typeof frameOptions> & { readonly lazy: boolean; readonly bare: boolean | undefined };

interface Way {
  readonly target: Target;
  readonly lazy: boolean;
  readonly bare: boolean;
}

const engine = memoryTarget(ENGINE);

function nameOf({ target, lazy, bare }: Way): string {
  const traits = [...(bare ? ["bare"] : []), ...(lazy && !target.isSql ? ["lazy"] : [])];
  return traits.length > 0 ? `${target.name} (${traits.join(", ")})` : target.name;
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
}

/** The inputs as native objects, or undefined if no user of the library can have such objects. */
function nativesOf(inputs: readonly af.DataFrame[], { target, lazy }: Way): unknown[] | undefined {
  try {
    const natives = inputs.map((input) => target.native(input, lazy));
    return !lazy || natives.every(af.isIntoLazyFrame) ? natives : undefined;
  } catch (error) {
    if (error instanceof af.AnyframeError) return undefined;
    throw error;
  }
}

function raisedAlone(got: Outcome, reference: Outcome): string[] {
  const isAlone = got.kind === "error" && reference.kind !== "error";
  return isAlone ? [`got ${describeOutcome(got)}, expected ${describeOutcome(reference)}`] : [];
}

export class Comparison {
  /** The number of inputs for which the engine gave a result. */
  compared = 0;
  /** What the engine raised for the first of the others. */
  firstError: unknown;
  private readonly fn: (...args: unknown[]) => unknown;
  private readonly settings: Settings;
  private readonly ways: readonly Way[];
  /** For each library that has failed, its first failure. */
  private readonly failed = new Map<string, unknown>();
  /** The libraries that have computed a result without failing. */
  private readonly sound = new Set<string>();

  constructor(fn: Comparison["fn"], targets: readonly Target[], settings: Settings) {
    this.fn = fn;
    this.settings = settings;
    const takesBare = settings.bare ?? Symbol.for("anyframe.agnostic") in fn;
    const ways = targets.flatMap((target) => {
      const modes = target.isSql ? [true] : settings.lazy ? [false, true] : [false];
      return (takesBare ? [false, true] : [false]).flatMap((bare) =>
        modes.map((lazy) => ({ target, lazy, bare })),
      );
    });
    // The engine's eager result is the reference.
    this.ways = ways.filter(({ target, lazy, bare }) => target.name !== ENGINE || (lazy && !bare));
  }

  /** A line for each difference from the engine's result, under a heading for each way that has any. */
  async disagreements(inputs: readonly af.DataFrame[]): Promise<string[]> {
    const reference = await this.onEngine(inputs);
    if (reference.kind === "error") this.firstError ??= reference.error;
    else this.compared++;
    const lines = section(`${ENGINE} has a bug:`, this.crashes(reference, inputs, engine));
    for (const way of this.ways) {
      const found = await (way.bare
        ? this.bare(inputs, way, reference)
        : this.wrapped(inputs, way, reference));
      lines.push(...section(`${nameOf(way)} disagrees with ${ENGINE}:`, found));
    }
    return lines;
  }

  /**
   * Puts `[]` in place of an input. It has no columns, so the result may differ from that for an empty frame, but
   * a function that takes that frame should not crash. With `bare: true`, it may not raise any other error either.
   */
  async failuresOnNoRows(inputs: readonly af.DataFrame[]): Promise<string[]> {
    const way = this.ways.find(({ target, lazy, bare }) => target.name === "rows" && bare && !lazy);
    if (!way) return [];
    const strict = this.settings.bare;
    const lines: string[] = [];
    for (const [at, input] of inputs.slice(0, strict ? undefined : 1).entries()) {
      const reference = await this.onEngine(inputs.with(at, input.head(0)));
      const others = inputs.map((other): unknown => way.target.wrap(other, false));
      const args = others.with(0, nativesOf([inputs[0]], way)?.[0] ?? others[0]).with(at, []);
      const got = await outcomeOf(() => this.fn(...args));
      if (!strict && got.kind === "error" && !isProgrammingError(got.error)) continue;
      lines.push(...section(`with [] as argument ${at + 1}:`, raisedAlone(got, reference)));
    }
    return lines;
  }

  /**
   * Reports each library that failed on every input. The engine took over each time, so the library's own results were
   * never compared.
   */
  librariesThatAlwaysFailed(): string[] {
    const broken = [...this.failed].filter(([name]) => !this.sound.has(name));
    return broken.map(([name, failure]) => `${name} failed on every input: ${failure}`);
  }

  private onEngine(inputs: readonly af.DataFrame[]): Promise<Outcome> {
    return outcomeOf(() => this.fn(...inputs.map((input) => engine.wrap(input, false))));
  }

  private async wrapped(inputs: readonly af.DataFrame[], way: Way, reference: Outcome): Promise<string[]> {
    const run = () => this.fn(...inputs.map((input) => way.target.wrap(input, way.lazy)));
    const got = await outcomeOf(run, reference);
    return [...this.differences(got, reference, way), ...this.crashes(got, inputs, way.target)];
  }

  private async bare(inputs: readonly af.DataFrame[], way: Way, typed: Outcome): Promise<string[]> {
    const natives = nativesOf(inputs, way);
    if (!natives) return [];
    // Without row order there may be many right answers, so the function only has to run.
    if (way.target.isSql) return raisedAlone(await outcomeOf(() => this.fn(...natives), typed), typed);
    // Unless it was given `frames`, an agnostic function takes an empty array after the first argument for a setting.
    const staysWrapped = (native: unknown, at: number) =>
      !this.settings.bare && at > 0 && Array.isArray(native) && native.length === 0;
    const args = natives.map((native, at) =>
      staysWrapped(native, at) ? way.target.wrap(inputs[at], false) : native,
    );
    // A native object may have lost dtypes, so the engine gets what is read back from it.
    const readBack = (arg: unknown) => eagerFrame("each input", arg).toBackend(ENGINE).toNative();
    const reference = await outcomeOf(() => this.fn(...args.map(readBack)));
    const got = await outcomeOf(() => this.fn(...args), reference);
    const differences = this.differences(got, reference, way);
    return differences.length === 0 && this.settings.bare ? raisedAlone(got, typed) : differences;
  }

  private differences(got: Outcome, reference: Outcome, { lazy, bare }: Way): string[] {
    // A query may leave out the rows and columns on which it would fail, and then meet another error or none. That
    // also goes for a library's own lazy frame, which a bare call may return.
    const isOurs = got.kind !== "error" || got.error instanceof af.AnyframeError;
    if ((lazy || bare) && reference.kind === "error" && isOurs) return [];
    return outcomeDifferences(got, reference, this.settings);
  }

  /**
   * Reports the crashes in a run, even if every backend crashed alike or the engine recovered with the right answer. A
   * failure that the executor marks as its library's is not a crash, and is only recorded.
   */
  private crashes(outcome: Outcome, inputs: readonly af.DataFrame[], target: Target): string[] {
    const crashed = outcome.steps.find(({ crash }) => crash !== undefined);
    if (crashed) return [`a ${crashed.step.kind} step crashed: ${crashed.crash}`];
    const failure = outcome.steps.find((record) => record.failure !== undefined)?.failure;
    if (failure === undefined) {
      if (outcome.kind !== "error" && outcome.steps.some(({ native }) => native)) this.sound.add(target.name);
      return [];
    }
    const { executor } = findState(target.wrap(inputs[0], false))?.home.backend ?? {};
    if (executor?.marksFailures) {
      if (!this.failed.has(target.name)) this.failed.set(target.name, failure);
      return [];
    }
    const mayRejectData = outcome.kind === "error" && !isProgrammingError(failure);
    return mayRejectData ? [] : [`its executor threw ${failure}`];
  }
}
