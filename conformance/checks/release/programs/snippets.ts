// The examples in the release's manual and doc comments, as the release's own docs/snippets.ts finds them.
import { join } from "node:path";
import { load, question } from "./protocol.ts";

export interface Snippet {
  readonly line: number;
  readonly code: string;
  readonly runs: boolean;
}

export interface Imported {
  readonly name: string;
  readonly member: string;
  readonly from: string;
  readonly isType: boolean;
}

/** A copy of the release's source. */
export const { source } = question<{ source: string }>();

export const { allExamples, asBlock } = await load<{
  allExamples(): { readonly file: string; readonly snippets: readonly Snippet[] }[];
  asBlock(code: string, asserting: boolean): { imports: Imported[]; body: string };
}>(join(source, "docs/snippets.ts"));
