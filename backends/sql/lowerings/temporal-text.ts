// Converts dates and times to and from text, with a strftime format or a guessed one.
import {
  type DType,
  dt,
  type FormatToken,
  formatTokens,
  MONTHS,
  NUMBERS,
  show,
  WEEKDAYS,
} from "../../../src/backend/index.ts";
import { joined, refuse, when } from "../fragments.ts";
import type { Lowering, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import { type Reading, readingOf, storedOf, weekdayOf, zoneIn } from "./calendar.ts";
import { fractionText, offsetText, padded, yearText } from "./formatting.ts";
import { ifFits } from "./parsing.ts";
import { guessed, numberOf, readFormat } from "./strptime.ts";

function nameOf(names: readonly string[], number: string, short: boolean, sql: Writer): string {
  return sql.fn.listAt(
    sql.fn.list(names.map((name) => sql.text(short ? name.slice(0, 3) : name))),
    `(${number} - 1)`,
  );
}

function written(token: FormatToken, at: Reading, dtype: DType, sql: Writer): string {
  if (typeof token === "string") return sql.text(token);
  const { code, fill = "" } = token;
  if (code in NUMBERS) {
    const [value, [width]] = [sql.share(numberOf(code, at, sql)), NUMBERS[code]];
    if (width === 4) return yearText(value, sql, fill);
    return `(${when(`${value} < 0`, "'-'", "''")} || ${padded(`abs(${value})`, width, sql, fill)})`;
  }
  const fraction = (digits: number) =>
    `${code.startsWith(".") ? "'.' || " : ""}${fractionText(at.nanos, digits, sql)}`;
  if (code === ".f") {
    const endsAt = (digits: number) => `${at.nanos} % ${10 ** (9 - digits)} = 0`;
    return when(endsAt(0), "''", endsAt(3), fraction(3), endsAt(6), fraction(6), fraction(9));
  }
  if (code.endsWith("f")) return `(${fraction(Number(code.replace(/\D/g, "") || 9))})`;
  if (code.endsWith(":z")) return offsetText(at.offset, [2, 3, 1][code.length - 2], sql);
  if (code.endsWith("z")) return `replace(${offsetText(at.offset, 2, sql)}, ':', '')`;
  if (code === "Z")
    return zoneIn(dtype) ? refuse("engines abbreviate time zones differently, so there is no %Z") : "'UTC'";
  const isMorning = `${numberOf("H", at, sql)} < 12`;
  if (code === "p" || code === "P")
    return code === "p" ? when(isMorning, "'AM'", "'PM'") : when(isMorning, "'am'", "'pm'");
  if (code === "a" || code === "A") return nameOf(WEEKDAYS, weekdayOf(at.days, sql), code === "a", sql);
  return nameOf(MONTHS, numberOf("m", at, sql), code === "b", sql);
}

const parse: Lowering<{ readonly format: string | undefined; readonly strict?: boolean }> = (
  [text],
  { dtype, options: { format, strict = true }, sql },
) => {
  const {
    reading,
    isRead,
    isAmbiguous = "FALSE",
  } = format === undefined ? guessed(text, dtype, sql) : readFormat(text, format, sql);
  const value = sql.bind(ifFits(when(isRead, storedOf(reading, dtype, sql)), dtype, sql));
  const reason = when(
    isAmbiguous,
    "'the order of its day and month is ambiguous'",
    "'its format is unknown'",
  );
  const failure =
    format === undefined
      ? sql.fail("ComputeError", `"{}" cannot be read as a ${dtype}: {}; give a format`, text, reason)
      : sql.fail(
          "InvalidOperationError",
          `"{}" is not a ${dtype} in the format {}`,
          text,
          sql.text(show(format)),
        );
  return when(`${value} IS NULL AND ${strict ? `${text} IS NOT NULL` : `(${isAmbiguous})`}`, failure, value);
};

export const temporalTextLowerings: Lowerings = {
  strftime: ([value], { nodes: [{ dtype }], options, sql }) => {
    const reading = readingOf(value, dtype, sql);
    const parts = formatTokens(options.format).map((token) => written(token, reading, dtype, sql));
    return when(`${value} IS NOT NULL`, sql.cast(joined(["''", ...parts], "||"), dt.String));
  },
  toDate: parse,
  toDatetime: parse,
  toTime: parse,
  strptime: parse,
};
