// DuckDB maps letter case one character to one. These add the rest of Unicode's rules.
import { once } from "../../src/backend/index.ts";
import { when } from "../sql/fragments.ts";
import { characterClass } from "../sql/patterns.ts";

/** The letters whose upper case is several characters, such as ß. All are in the Basic Multilingual Plane. */
const expanding = once(() =>
  Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (letter) => letter.toUpperCase().length > 1,
  ),
);

export function upper(text: string): string {
  const expanded = expanding().reduce(
    (sql, letter) => `replace(${sql}, '${letter}', '${letter.toUpperCase()}')`,
    text,
  );
  return `upper(${when(`regexp_matches(${text}, '[${expanding().join("")}]')`, expanded, text)})`;
}

export function lower(text: string): string {
  const ignored = `${characterClass("\\p{Case_Ignorable}")}*`;
  const boundary = characterClass("[^\\p{Cased}\\p{Case_Ignorable}]");
  const finalSigma = `(${characterClass("\\p{Cased}")}${ignored})Σ(${ignored}(?:${boundary}|\\z))`;
  const special = `replace(regexp_replace(${text}, '${finalSigma}', '\\1ς\\2', 'g'), 'İ', '${"İ".toLowerCase()}')`;
  return `lower(${when(`contains(${text}, 'Σ') OR contains(${text}, 'İ')`, special, text)})`;
}
