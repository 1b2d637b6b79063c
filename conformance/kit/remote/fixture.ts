import { UnsupportedError } from "../../../src/backend/index.ts";
import type * as af from "../../../src/entries/index.ts";
import type { Case } from "../case.ts";
import type { NamedColumns } from "../compare.ts";

/** Something that a backend refuses, and why. A case may raise UnsupportedError only under a gap. */
export interface Gap {
  readonly reason: string;
  /** What the error says. */
  readonly message: RegExp;
  /** The names of the cases that may raise it; by default all. */
  readonly cases?: RegExp;
  /** Marks cases that raise the expected class of error, but with a different message. */
  readonly wording?: true;
}

export function gapFor(testCase: Case, error: Error, gaps: readonly Gap[]): Gap | undefined {
  const isRefusal = error instanceof UnsupportedError;
  return gaps.find(
    ({ message, cases, wording = false }) =>
      wording !== isRefusal && message.test(error.message) && (cases?.test(testCase.name) ?? true),
  );
}

/** Makes tables in a SQL engine with the engine's own client, so that a backend is not checked against itself. */
export interface RemoteFixture {
  /** The backend's name. */
  readonly name: string;
  readonly gaps: readonly Gap[];
  /**
   * A relation of the columns, whose names are plain, with the dtypes that the engine cannot express and so must be
   * declared. The rows should not be stored in their order. It throws UnsupportedError for a dtype that it cannot hold.
   */
  create(columns: NamedColumns): Promise<{ readonly native: unknown; readonly schema?: af.IntoSchema }>;
  /** Frees the connection. */
  close(): Promise<void>;
}
