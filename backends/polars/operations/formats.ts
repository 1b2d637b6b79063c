// Dates and times from and to text.
import { dt, formatCodes, formatTokens } from "../../../src/backend/index.ts";
import { type Lowering, type Lowerings, refuse } from "../lowering.ts";
import { checkZoneRules, isOutside, shiftingZone } from "../times.ts";
import { cast, matches, strptime } from "./casts.ts";

const FLAGS: Readonly<Record<string, string>> = { "": "-", " ": "_", 0: "0" };
const MONTHS = "January|February|March|April|May|June|July|August|September|October|November|December";

/** The text for each directive that Polars reads as we do. */
const USUAL_TEXT: Readonly<Record<string, string>> = {
  Y: "(?:1[7-9]|2[01])[0-9]{2}",
  y: "[0-9]{2}",
  m: "[0-9]{2}",
  b: `(?:${MONTHS.replace(/(\w{3})\w*/g, "$1")})`,
  B: `(?:${MONTHS})`,
  d: "[0-9]{2}",
  j: "[0-9]{3}",
  H: "[0-9]{2}",
  I: "[0-9]{2}",
  p: "[AP]M",
  M: "[0-9]{2}",
  S: "[0-5][0-9]",
  ".f": "(?:\\.[0-9]{1,9})?",
  ".3f": "\\.[0-9]{3}",
  ".6f": "\\.[0-9]{6}",
  ".9f": "\\.[0-9]{9}",
  z: "[+-](?:0[0-9]|1[0-4]):?[0-5][0-9]",
  ":z": "[+-](?:0[0-9]|1[0-4]):[0-5][0-9]",
};

/** The sets of directives, sorted and joined, that name a whole value once. */
const DAY = "(?:[Yy] (?:[mbB] d|j))";
const CLOCK = "(?:(?:H|I p) M(?: S(?: \\.\\d?f)?)?)";
const COMPLETE: Readonly<Record<string, RegExp>> = {
  Date: new RegExp(`^${DAY}$`),
  Time: new RegExp(`^${CLOCK}$`),
  Datetime: new RegExp(`^${DAY}(?: ${CLOCK}(?: :?z)?)?$`),
};

/** The format with its shorthands spelled out. */
function spelledOut(format: string, withFlags: boolean): string {
  const parts = formatTokens(format).map((token) => {
    if (typeof token === "string") return token.replaceAll("%", "%%");
    return `%${withFlags && token.fill !== undefined && token.fill !== "0" ? FLAGS[token.fill] : ""}${token.code}`;
  });
  return parts.join("");
}

const parse: Lowering<{ readonly format: string | undefined; readonly strict?: boolean }> = ([x], call) => {
  const { dtype, options } = call;
  const { strict = true } = options;
  if (options.format === undefined)
    return strict ? cast(x, dt.String, dtype, true, call) : refuse("Polars guesses formats differently");
  const order = Object.keys(USUAL_TEXT);
  const codes = formatCodes(options.format).sort((a, b) => order.indexOf(a) - order.indexOf(b));
  if (!COMPLETE[dtype.kind].test(codes.join(" "))) return refuse("Polars reads this format differently");
  const usual = formatTokens(options.format).map((token) =>
    typeof token === "string"
      ? token.replace(/[^\w\s]/gu, (sign) => `\\x{${sign.codePointAt(0)?.toString(16)}}`)
      : USUAL_TEXT[token.code],
  );
  call.refuseIf(matches(x, `^${usual.join("")}$`).test("Not"), "Polars reads unusual text differently");
  return strptime(x, dtype, spelledOut(options.format, false), strict);
};

export const formatLowerings = {
  strftime: ([x], call) => {
    const { input, options } = call;
    const codes = formatCodes(options.format);
    if (
      codes.length === 0 ||
      codes.some((code) => code === "Z" || code === "#z" || (code === "s" && input.kind === "Date"))
    )
      return refuse("Polars writes this format differently");
    checkZoneRules(x, input, shiftingZone(input), call);
    if (codes.some((code) => "Cyg".includes(code)))
      call.refuseIf(isOutside(x, input, 1, 9999), "Polars shortens unusual years differently");
    return x.call({ TemporalExpr: { ToString: spelledOut(options.format, true) } });
  },
  toDate: parse,
  toDatetime: parse,
  toTime: parse,
  strptime: parse,
} satisfies Lowerings;
