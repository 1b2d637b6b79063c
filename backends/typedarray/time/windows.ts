// Finds the rows of each time window. Positions come group by group, and ascend within each.
import {
  type GroupByDynamicStep,
  type GroupByRollingStep,
  type Integral,
  LimitError,
  type WindowsStep,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import { plus, quotient, type Stride, Timeline } from "./timeline.ts";

/** Window w is the rows from `starts[w]` up to `ends[w]`. */
export interface Windows {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

type Positions = ArrayLike<Integral>;

/** How many more windows than rows there may be. A short `every` under a long `period` makes any number. */
const MAX_EXTRA_WINDOWS = 2 ** 24;

const NO_TIME = { months: 0, weeks: 0, days: 0, nanos: 0n, index: 0 };

/**
 * Follows a boundary through one group's rows. It walks both ways, since a month's end or a change of clocks can
 * move a boundary back.
 */
class Cursor {
  private readonly positions: Positions;
  private readonly passesEqual: boolean;
  private start = 0;
  private end = 0;
  private row = 0;

  constructor(positions: Positions, passesEqual: boolean) {
    this.positions = positions;
    this.passesEqual = passesEqual;
  }

  enter(start: number, end: number): void {
    this.start = start;
    this.end = end;
    this.row = start;
  }

  passes(row: number, boundary: Integral): boolean {
    return this.passesEqual ? this.positions[row] <= boundary : this.positions[row] < boundary;
  }

  /** The first row beyond the boundary. */
  seek(boundary: Integral): number {
    while (this.row < this.end && this.passes(this.row, boundary)) this.row++;
    while (this.row > this.start && !this.passes(this.row - 1, boundary)) this.row--;
    return this.row;
  }
}

function cursorsFor({ closed }: WindowsStep, positions: Positions): [lower: Cursor, upper: Cursor] {
  return [
    new Cursor(positions, closed === "right" || closed === "none"),
    new Cursor(positions, closed === "right" || closed === "both"),
  ];
}

export function rollingWindows(step: GroupByRollingStep, positions: Positions, groups: Groups): Windows {
  const timeline = new Timeline(step.position.dtype);
  const [period, offset] = [timeline.stride(step.period), step.offset && timeline.stride(step.offset)];
  const [starts, ends] = [new Int32Array(positions.length), new Int32Array(positions.length)];
  const [lower, upper] = cursorsFor(step, positions);
  groups.forEach((start, end) => {
    lower.enter(start, end);
    upper.enter(start, end);
    for (let row = start; row < end; row++) {
      const from = offset ? timeline.add(positions[row], offset) : timeline.add(positions[row], period, -1);
      starts[row] = lower.seek(from);
      ends[row] = Math.max(starts[row], upper.seek(offset ? timeline.add(from, period) : positions[row]));
    }
  });
  return { starts, ends };
}

/** From a group's first position, the start of the window that all its others are counted from. */
function anchoring({ startBy, every, offset }: GroupByDynamicStep, timeline: Timeline) {
  if (startBy === "datapoint") return (first: Integral) => first;
  const truncate = timeline.truncator(startBy === "window" ? every : { ...NO_TIME, weeks: 1 });
  const toWeekday = timeline.stride({ ...NO_TIME, days: startBy === "window" ? 0 : startBy - 1 });
  const shift = timeline.stride(offset ?? NO_TIME);
  return (first: Integral) => timeline.add(timeline.add(truncate(first), toWeekday), shift);
}

/** A row is reached by the windows that start after the row before it, or after the anchor, and within a period. */
function checkWindowCount(
  positions: Positions,
  groups: Groups,
  anchorOf: (first: Integral) => Integral,
  every: number,
  period: number,
): void {
  let count = 0;
  groups.forEach((start, end) => {
    for (let row = start; row < end; row++) {
      const gap = plus(positions[row], row > start ? positions[row - 1] : anchorOf(positions[row]), -1);
      count += Math.max(0, Math.min(Number(gap), period)) / every;
    }
  });
  if (count - positions.length <= MAX_EXTRA_WINDOWS) return;
  throw new LimitError(
    `there would be about ${Math.round(count)} windows; make every longer or period shorter`,
  );
}

const sameStride = (a: Stride, b: Stride) =>
  a.months === b.months && a.days === b.days && a.units === b.units;

export function dynamicWindows(step: GroupByDynamicStep, positions: Positions, groups: Groups) {
  const timeline = new Timeline(step.position.dtype);
  const [every, period] = [timeline.stride(step.every), timeline.stride(step.period)];
  const anchorOf = anchoring(step, timeline);
  const longestStep = timeline.longest(every);
  // Such windows end where the next starts, so that no row falls between them after a short month.
  const adjoin = sameStride(every, period);
  if (!adjoin)
    checkWindowCount(positions, groups, anchorOf, Number(longestStep), Number(timeline.longest(period)));
  // How far the calendar can make a window's end jump.
  const slack = timeline.unitsPerDay * (period.months ? 4 : period.days ? 1 : 0);
  const stepsWithin = (from: Integral, to: Integral, less = 0) => {
    const steps = quotient(plus(plus(to, from, -1), -less), longestStep);
    return steps > 0 ? steps : 1;
  };
  const [lower, upper] = cursorsFor(step, positions);
  const [starts, ends]: number[][] = [[], []];
  const [lowers, uppers]: Integral[][] = [[], []];
  groups.forEach((start, end) => {
    if (start === end) return;
    lower.enter(start, end);
    upper.enter(start, end);
    const anchor = anchorOf(positions[start]);
    let nth: Integral = 0;
    let from = anchor;
    while (step.startBy !== "datapoint" && lower.passes(start, from)) {
      nth = plus(nth, stepsWithin(positions[start], from), -1);
      from = timeline.add(anchor, every, nth);
    }
    for (let first = lower.seek(from); first < end; first = lower.seek(from)) {
      const to = adjoin ? timeline.add(anchor, every, plus(nth, 1)) : timeline.add(from, period);
      const last = upper.seek(to);
      if (last > first) {
        starts.push(first);
        ends.push(last);
        lowers.push(from);
        uppers.push(to);
      }
      nth = plus(nth, last > first ? 1 : stepsWithin(to, positions[first], slack));
      from = timeline.add(anchor, every, nth);
    }
  });
  return { starts: Int32Array.from(starts), ends: Int32Array.from(ends), lowers, uppers };
}
