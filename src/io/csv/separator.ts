// Chooses the separator of a CSV file by comparing how each candidate reads its first rows.
import { show } from "../../types/values.ts";
import type { Fault, Syntax } from "./rows.ts";
import { isNumeric, type Row, type TitleEvidence } from "./sample.ts";

/** The first rows as one separator divides them. */
export interface Reading {
  readonly syntax: Syntax;
  readonly rows: readonly Row[];
  readonly fault: Fault | undefined;
  /** The index of the header, or of the first row of data in a file without one. */
  readonly header: number;
  readonly title: TitleEvidence | undefined;
  readonly rowNames: "certain" | "likely" | undefined;
  /** The rows after the header that are not blank. */
  readonly body: readonly Row[];
}

/** When nothing else decides, the comma comes last, since it also turns up inside names and numbers. */
const CANDIDATES = ["\t", ";", "|", ","];

const BY_EXTENSION: Readonly<Record<string, string>> = { csv: ",;", tsv: "\t", tab: "\t", psv: "|" };

function separatorsOfExtension(file: string): string | undefined {
  const extension = /\.(csv|tsv|tab|psv)(\.gz)?$/i.exec(file)?.[1];
  return extension && BY_EXTENSION[extension.toLowerCase()];
}

const widthOf = ({ rows, header, rowNames }: Reading) =>
  (rows[header]?.cells.length ?? 0) + (rowNames ? 1 : 0);

/** The share of the rows that are as wide as the header. The header and a broken quote count as rows. */
function shareOf(reading: Reading): number {
  const fitting = reading.body.filter((row) => row.cells.length === widthOf(reading));
  return (2 + fitting.length) / (2 + reading.body.length + (reading.fault ? 1 : 0));
}

/** Whether `other` reads the supposed title as a header, and the supposed header as a row that fits it. */
function explainsTitle(other: Reading, { header, title }: Reading): boolean {
  if (other.title || other.header >= header || title === undefined) return false;
  const fits = (row: Row | undefined) => row?.cells.length === widthOf(other);
  const fitting = other.body.filter(fits).length;
  if (title === "a blank line") return fitting > 0 && fitting === other.body.length;
  // A quoted cell of several lines makes the two readings count rows differently.
  return fits(other.rows[header] ?? other.body[0]) && 2 * fitting > other.body.length;
}

function someBareCell({ rows, header }: Reading, test: (cell: string) => boolean): boolean {
  return rows.slice(header).some((row) => row.bare.some(test));
}

/** A tab, or a quote that opens after another separator, shows that the cell was really several. */
const hidesCells = (cell: string) => /\t|[,;|]"/.test(cell);

/** Whether the cell holds a candidate, other than the comma of a number or of prose. */
const holdsCandidate = (cell: string) => /[;|]/.test(cell) || (/,(?! )/.test(cell) && !isNumeric(cell));

/** One column of numbers such as 1,5, which a comma would cut in two. */
function isDecimalCommaColumn({ body }: Reading): boolean {
  const cells = body.map((row) => row.cells[0]).filter((cell) => /\d/.test(cell));
  return cells.length > 0 && cells.every((cell) => /^-?\d+(,\d+(e[+-]?\d+)?|e[+-]?\d+)$/.test(cell));
}

/** `doubt` says why the choice may be wrong, where the file has a second sensible reading. */
export function chooseSeparator(
  file: string,
  read: (separator: string) => Reading,
): { separator: string; doubt?: string } {
  const expected = separatorsOfExtension(file);
  const isExpected = ({ syntax }: Reading) => expected?.includes(syntax.separator) ?? false;
  const all = CANDIDATES.map(read);
  const dividing = all.filter((reading) => widthOf(reading) > 1);
  let readings = dividing.filter(
    (reading) =>
      !dividing.some((other) => explainsTitle(other, reading)) &&
      !(reading.title === "width alone" && expected && !isExpected(reading)),
  );
  if (readings.length === 0) {
    const [, semicolon] = all;
    // R separates quoted names with spaces, which no other candidate can even parse.
    if (semicolon.rows.length === 0 && semicolon.fault && widthOf(read(" ")) > 1) return { separator: " " };
    return { separator: expected?.length === 1 ? expected : isDecimalCommaColumn(semicolon) ? ";" : "," };
  }
  const keepBest = (score: (reading: Reading) => number | boolean) => {
    const scores = readings.map((reading) => Number(score(reading)));
    readings = readings.filter((_, index) => scores[index] === Math.max(...scores));
  };
  keepBest(shareOf);
  keepBest((reading) => !reading.title && !reading.rowNames);
  keepBest((reading) => !someBareCell(reading, hidesCells));
  keepBest((reading) => !someBareCell(reading, holdsCandidate));
  keepBest(isExpected);
  const [separator, rival] = readings
    .sort((a, b) => widthOf(b) - widthOf(a))
    .map((reading) => reading.syntax.separator);
  if (rival === undefined) return { separator };
  const doubt = `both ${show(separator)} and ${show(rival)} divide the rows evenly, and ${show(separator)} was taken; pass separator to choose`;
  return { separator, doubt };
}
