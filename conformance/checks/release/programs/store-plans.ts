// Run on the release: serializes the plan and the expressions of every case that gives a frame.
import { writeFileSync } from "node:fs";
import * as af from "anyframe";
import { type Case, inputsOf, releasedCases } from "./kit.ts";
import { answer, load, question } from "./protocol.ts";

export interface StoredCase {
  readonly name: string;
  /** `sources` are positions among the case's inputs. */
  readonly plan?: { readonly json: string; readonly sources: readonly number[] };
  /** The outputs of a case that is one `select`. */
  readonly expressions?: readonly string[];
}

interface Query {
  readonly verb?: string;
  readonly inputs: readonly Query[];
  readonly step: { readonly frame?: object };
}

// Nothing public tells the order of a plan's sources. This program runs only on the release, whose files stay put.
const { queryOf } = await load<{ queryOf(owner: string, frame: unknown): Query }>(
  "node_modules/anyframe/dist/src/api/state.js",
);
const { postOrder } = await load<{
  postOrder(roots: Query[], inputsOf: (query: Query) => readonly Query[]): { order: Query[] };
}>("node_modules/anyframe/dist/src/plan/fold.js");

function sourcesOf(frame: unknown): unknown[] {
  const { order } = postOrder([queryOf("gate", frame)], ({ inputs }) => inputs);
  return [...new Set(order.filter(({ verb }) => !verb).map(({ step }) => step.frame))];
}

function planOf(testCase: Case): StoredCase["plan"] {
  const inputs = inputsOf(testCase).map((input) => input.lazy());
  const query = testCase.run(...inputs);
  if (!(query instanceof af.LazyFrame)) return undefined;
  const known = inputs.map((input) => sourcesOf(input)[0]);
  const sources = sourcesOf(query).map((source) => known.indexOf(source));
  // A case that makes a frame of its own has a source that the reader cannot supply.
  return sources.includes(-1) ? undefined : { json: query.serialize(), sources };
}

function expressionsOf(testCase: Case): StoredCase["expressions"] {
  let given: unknown;
  try {
    // A stand-in frame that has only `select`, so any other case throws.
    ({ given } = testCase.run({ select: (...given: unknown[]) => ({ given }) }) as { given: unknown });
  } catch {
    return undefined;
  }
  if (!Array.isArray(given)) return undefined;
  const outputs = given
    .flat()
    .map((each) => (each?.result instanceof af.Expr ? each.result.alias("result") : each));
  return outputs.every((each) => each instanceof af.Expr)
    ? outputs.map((each) => each.serialize())
    : undefined;
}

function unlessCallback<Stored>(store: () => Stored): Stored | undefined {
  try {
    return store();
  } catch (error) {
    if (/callback cannot be serialized/.test(String(error))) return undefined;
    throw error;
  }
}

const stored = (await releasedCases())
  .filter(({ lazy, expected }) => lazy && expected.kind === "frame")
  .map(
    (testCase): StoredCase => ({
      name: testCase.name,
      plan: unlessCallback(() => planOf(testCase)),
      expressions: unlessCallback(() => expressionsOf(testCase)),
    }),
  );
if (!stored.some(({ plan }) => plan) || !stored.some(({ expressions }) => expressions))
  throw new Error("the release stored no plan, or no expression");
writeFileSync(question<{ file: string }>().file, JSON.stringify(stored));
answer(null);
