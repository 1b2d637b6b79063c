import { MS_PER_DAY } from "../types/traits.ts";
import { daysFromCivil } from "./calendar.ts";

/** Two changes of offset are assumed never to fall within one span. */
const SPAN_MS = 3 * MS_PER_DAY;
const LAST_DATE_MS = 8.64e15 - 2 * SPAN_MS;

interface Span {
  readonly before: number;
  readonly changeAt: number;
  readonly after: number;
}

/** The rules of an IANA zone. `Intl` is asked about each span of days once, not about each row. */
export class Zone {
  private readonly format: Intl.DateTimeFormat;
  private readonly spans = new Map<number, Span>();

  constructor(timeZone: string) {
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
    const index = Math.floor(Math.max(-LAST_DATE_MS, Math.min(epochMs, LAST_DATE_MS)) / SPAN_MS);
    let span = this.spans.get(index);
    if (span === undefined) {
      span = this.measureSpan(index);
      this.spans.set(index, span);
    }
    return epochMs < span.changeAt ? span.before : span.after;
  }

  /** The offsets under which clocks show a wall time: none in a gap, two in an overlap, earliest instant first. */
  offsetsOfWallTime(wallMs: number): number[] {
    const before = this.offsetAt(wallMs - MS_PER_DAY);
    const after = this.offsetAt(wallMs + MS_PER_DAY);
    const candidates = before === after ? [before] : [before, after];
    return candidates.filter((offset) => this.offsetAt(wallMs - offset) === offset);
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
