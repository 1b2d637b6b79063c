// The cases as lazy queries, for tests of what happens to a plan before it runs.
import * as af from "../../src/entries/index.ts";
import { cases } from "../cases/index.ts";
import type { Case } from "../kit/case.ts";
import { columnsOfData, frameOfColumns as frameOf } from "../kit/check.ts";

export { frameOf };

export interface LazyCase {
  readonly testCase: Case;
  readonly inputs: readonly af.DataFrame[];
  readonly query: af.LazyFrame;
}

/** Every case that gives a frame from a lazy query. */
export const lazyCases: LazyCase[] = cases
  .filter(({ lazy, expected }) => lazy && expected.kind === "frame")
  .flatMap((testCase) => {
    const inputs = testCase.inputs.map((input) => frameOf(columnsOfData(input)));
    const query = testCase.run(...inputs.map((input) => input.lazy() as unknown as af.DataFrame));
    return query instanceof af.LazyFrame ? [{ testCase, inputs, query }] : [];
  });
