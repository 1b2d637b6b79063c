// Text and names in Spark's SQL.
import { show } from "../../src/backend/index.ts";
import { refuse } from "../sql/fragments.ts";

/** Spark's text is UTF-8, in which half a surrogate pair has no form. */
export function checkWritable(value: string): string {
  if (/\p{Surrogate}/u.test(value)) refuse(`Spark cannot hold the lone surrogate in ${show(value)}`);
  return value;
}

/** The inside of a literal. No quote and no dollar is left, so under no setting can it end early or be substituted. */
export function escaped(value: string): string {
  return checkWritable(value).replace(/['$\\\p{Control}]/gu, (character) =>
    character === "\\" ? "\\\\" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function text(value: string): string {
  return `'${escaped(value)}'`;
}

export function quote(name: string): string {
  // An identifier has no escapes, and by default Spark substitutes variables even between backticks.
  if (/\$\{/.test(name)) refuse(`Spark would read a variable in the name ${show(name)}`);
  return `\`${checkWritable(name).replaceAll("`", "``")}\``;
}
