import { MS_PER_DAY } from "../types/traits.ts";
import { daysFromCivil } from "./calendar.ts";

/** Two changes of offset are assumed never to fall within one span. */
const SPAN_MS = 3 * MS_PER_DAY;

// No zone changes before 1800, and far ahead the rules repeat with the calendar. That bounds what is cached.
const FIRST_MS = daysFromCivil(1800, 1, 1) * MS_PER_DAY;
const REPEATS_FROM_MS = daysFromCivil(2100, 1, 1) * MS_PER_DAY;
const CYCLE_MS = 146_097 * MS_PER_DAY;

/** Each locale knows the abbreviations of its own region only. */
const NAMING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "ja-JP"];

function withinKnownYears(epochMs: number): number {
  if (epochMs < REPEATS_FROM_MS) return Math.max(epochMs, FIRST_MS);
  return REPEATS_FROM_MS + ((epochMs - REPEATS_FROM_MS) % CYCLE_MS);
}

interface Span {
  readonly before: number;
  readonly changeAt: number;
  readonly after: number;
}

/** The rules of an IANA zone. `Intl` is asked about each span of days once, not about each row. */
export class Zone {
  private readonly format: Intl.DateTimeFormat;
  private readonly spans = new Map<number, Span>();
  private readonly timeZone: string;
  private readonly names = new Map<string, string | undefined>();
  private namers?: Intl.DateTimeFormat[];

  constructor(timeZone: string) {
    this.timeZone = timeZone;
    const numeric = "numeric";
    this.format = new Intl.DateTimeFormat("en-US", {
      timeZone,
      hourCycle: "h23",
      era: "short",
      year: numeric,
      month: numeric,
      day: numeric,
      hour: numeric,
      minute: numeric,
      second: numeric,
    });
  }

  /** The milliseconds that the zone's clocks are ahead of UTC at an instant. */
  offsetAt(epochMs: number): number {
    const at = withinKnownYears(epochMs);
    const index = Math.floor(at / SPAN_MS);
    let span = this.spans.get(index);
    if (span === undefined) {
      span = this.measureSpan(index);
      this.spans.set(index, span);
    }
    return at < span.changeAt ? span.before : span.after;
  }

  /** The offsets under which clocks show a wall time: none in a gap, two in an overlap, earliest instant first. */
  offsetsOfWallTime(wallMs: number): number[] {
    const before = this.offsetAt(wallMs - MS_PER_DAY);
    const after = this.offsetAt(wallMs + MS_PER_DAY);
    const candidates = before === after ? [before] : [before, after];
    return candidates.filter((offset) => this.offsetAt(wallMs - offset) === offset);
  }

  /**
   * The instant of a wall time. In an overlap it is the one under the `preferred` offset, or else the first. A time
   * in a gap moves by the gap's length: back if `preferred` is the offset before it, or else forward.
   */
  instantOf(wallMs: number, preferred?: number): number {
    const before = this.offsetAt(wallMs - MS_PER_DAY);
    const after = this.offsetAt(wallMs + MS_PER_DAY);
    if (before === after) return wallMs - before;
    const offsets = this.offsetsOfWallTime(wallMs);
    if (offsets.length === 0) return wallMs - (preferred === before ? after : before);
    return wallMs - (offsets.find((offset) => offset === preferred) ?? offsets[0]);
  }

  /** An abbreviation such as "CEST", if `Intl` has one. */
  nameAt(epochMs: number): string | undefined {
    const at = withinKnownYears(epochMs);
    const key = `${Math.floor(at / SPAN_MS)} ${this.offsetAt(at)}`;
    if (!this.names.has(key)) {
      const options = { timeZone: this.timeZone, timeZoneName: "short" } as const;
      this.namers ??= NAMING_LOCALES.map((locale) => new Intl.DateTimeFormat(locale, options));
      const names = this.namers.map((namer) => /[A-Z]{3,}$/.exec(namer.format(at))?.[0]);
      this.names.set(key, names.find(Boolean));
    }
    return this.names.get(key);
  }

  private measureSpan(index: number): Span {
    let [low, high] = [index * SPAN_MS, (index + 1) * SPAN_MS];
    const before = this.spans.get(index - 1)?.after ?? this.askIntl(low);
    const after = this.spans.get(index + 1)?.before ?? this.askIntl(high);
    while (before !== after && high - low > 1000) {
      const middle = low + Math.floor((high - low) / 2000) * 1000;
      if (this.askIntl(middle) === before) low = middle;
      else high = middle;
    }
    return { before, changeAt: high, after };
  }

  private askIntl(epochMs: number): number {
    const parts = Object.fromEntries(
      this.format.formatToParts(epochMs).map((part) => [part.type, part.value]),
    );
    const year = parts.era.startsWith("B") ? 1 - Number(parts.year) : Number(parts.year);
    const days = daysFromCivil(year, Number(parts.month), Number(parts.day));
    const seconds = Number(parts.hour) * 3600 + Number(parts.minute) * 60 + Number(parts.second);
    return days * MS_PER_DAY + seconds * 1000 - epochMs;
  }
}

const zones = new Map<string, Zone>();

/** The rules of a zone, or undefined for naive and UTC values, which need none. */
export function zoneOf(timeZone: string | null): Zone | undefined {
  if (timeZone === null || timeZone === "UTC") return undefined;
  let zone = zones.get(timeZone);
  if (zone === undefined) {
    zone = new Zone(timeZone);
    zones.set(timeZone, zone);
  }
  return zone;
}
