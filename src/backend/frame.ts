import { range } from "../column/column.ts";
import { Slot } from "../column/slot.ts";
import { fieldsOf, type Table, tableOf } from "../column/table.ts";
import type { SourceStep } from "../plan/steps.ts";
import type { Fields } from "../types/fields.ts";
import type { Backend, Engine, ExecutorInput, NativeKind } from "./contract.ts";
import { detachTable, snapshotTable } from "./detach.ts";
import { ENGINE, getBackend } from "./registry.ts";
import type { Runtime } from "./runtime.ts";

/** A frame's backend and the settings that say who computes on it. Results inherit them from their first input. */
export interface Home {
  readonly runtime: Runtime;
  readonly backend: Backend;
  /** The native object that the caller gave. Results are built with its constructors. */
  readonly like: unknown;
  readonly engine: Engine;
  readonly borrow: boolean;
  /** Whether the frame has every column that is asked of it, as an empty array of rows does. */
  readonly open?: boolean;
}

/** The home of data that is first made in a backend, by default the engine. */
export function newHome(runtime: Runtime, backend?: string | Backend): Home {
  return { runtime, backend: getBackend(runtime, backend), like: undefined, engine: "auto", borrow: true };
}

/** The home of data that is moved to a backend. */
export function homeIn(target: string | Backend, from: Home): Home {
  const backend = getBackend(from.runtime, target);
  return { ...from, backend, like: from.backend.name === backend.name ? from.like : undefined };
}

/** The data of a frame or series. Its native form is built when someone asks, so steps in between never pay for it. */
export class Frame implements ExecutorInput {
  readonly home: Home;
  readonly fields: Fields;
  private readonly data: Table;
  private readonly natives: { [Kind in NativeKind]?: unknown };

  /** With `natives`, the frame wraps them and reads them in place. Without, it is a result. */
  constructor(home: Home, given: Table, natives?: { [Kind in NativeKind]?: unknown }) {
    const table = natives ? given : snapshotTable(given, home);
    this.home = home;
    this.fields = fieldsOf(table);
    // Give a new frame the default index 0, 1, 2, … now, as its library would, so that later filters and sorts carry
    // the labels along with the rows.
    const needsIndex = home.backend.indexed && !table.labels && table.slots.size > 0;
    this.data = needsIndex
      ? { ...table, labels: Slot.ofCells("index", () => Array.from(range(0, table.height))) }
      : table;
    this.natives = natives ?? {};
  }

  get existing(): unknown {
    return this.natives.lazy ?? this.natives.frame;
  }

  get like(): unknown {
    return this.home.like;
  }

  table(): Table {
    return this.data;
  }

  native(kind: NativeKind): unknown {
    const { backend, like, open } = this.home;
    const known = this.natives[kind];
    if (known && backend.isCurrent?.(known, this.data) !== false) return known;
    // Return a bare `[]` for an open frame. With a `columns` property, the array would have only those columns when it
    // is wrapped again.
    const staysOpen = open && kind !== "series" && backend.name === "rows" && this.data.height === 0;
    const native = backend.build(staysOpen ? tableOf(0, []) : this.data, { kind, like });
    if (!backend.mutable) this.natives[kind] = native;
    return native;
  }

  /**
   * The same data, holding nothing of its source. The engine's own whole columns never change, so they are copied
   * only with `always`. In any other backend, a computed column may share a buffer of the caller's.
   */
  detached(always = false): Frame {
    const { backend, like } = this.home;
    const table = detachTable(this.data, this.home, always || backend.name !== ENGINE);
    const blank = like === undefined || !backend.detacher ? like : backend.detacher.blank(like);
    return new Frame({ ...this.home, like: blank }, table);
  }

  /** The same data in another home. */
  moveTo(home: Home): Frame {
    if (home === this.home) return this;
    return new Frame(
      home,
      this.data,
      home.backend.name === this.home.backend.name ? this.natives : undefined,
    );
  }

  asSource(): SourceStep {
    return { kind: "source", inputs: [], fields: this.fields, frame: this };
  }
}
