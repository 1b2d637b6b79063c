// Runs the suite on the backend that the page's title names, and writes the outcome into the page.
import { arqueroFixture } from "../../kit/fixtures/arquero.ts";
import { arrowFixture } from "../../kit/fixtures/arrow.ts";
import { danfoFixture } from "../../kit/fixtures/danfo.ts";
import { flechetteFixture } from "../../kit/fixtures/flechette.ts";
import { rowsFixture } from "../../kit/fixtures/rows.ts";
import { typedarrayFixture } from "../../kit/fixtures/typedarray.ts";
import { runSuite } from "../../kit/index.ts";

const fixtures = {
  typedarray: typedarrayFixture,
  rows: rowsFixture,
  arquero: arqueroFixture,
  danfo: danfoFixture,
  arrow: arrowFixture,
  flechette: flechetteFixture,
};

export type BrowserBackend = keyof typeof fixtures;

export interface Outcome {
  readonly ran: number;
  readonly failures: readonly unknown[];
  /** Whether the page was allowed to generate code. */
  readonly evaluates: boolean;
}

function evaluates(): boolean {
  try {
    return Function("return true")();
  } catch {
    return false;
  }
}

const backend = document.title as BrowserBackend;
const { cases, failures } = await runSuite(backend, { fixture: await fixtures[backend]() });
const outcome: Outcome = { ran: cases.length, failures, evaluates: evaluates() };
document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(outcome);
