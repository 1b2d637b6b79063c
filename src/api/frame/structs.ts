import { withPositional } from "../../plan/options.ts";
import { columnNodes, splitOptions } from "../operands.ts";
import type { FrameHost, IntoColumns, Reading, Same, UnknownColumns } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** The verb on Struct columns. */
export abstract class StructVerbs<H extends FrameHost> extends FrameBase<H> {
  /**
   * Puts the fields of Struct columns, by default all of them, in their place. A `separator` leads each field's
   * name with its column's, so that equal names do not collide.
   * @example
   * af.fromDict({ p: [{ x: 1 }], q: [{ x: 2 }] }).unnest("p", "q", { separator: "." }).columns; // => ["p.x", "q.x"]
   */
  unnest<const Args extends readonly IntoColumns[]>(
    this: Reading<H, Args[number]>,
    ...args: [...columns: Args, options: { readonly separator?: string }]
  ): Same<H, UnknownColumns>;
  unnest<const Args extends readonly IntoColumns[]>(
    this: Reading<H, Args[number]>,
    ...columns: Args
  ): Same<H, UnknownColumns>;
  unnest(...args: unknown[]): unknown {
    const [names, options] = splitOptions(args);
    const columns = names.length === 0 ? undefined : columnNodes(names);
    return this.apply("unnest", withPositional("unnest", options, { columns }));
  }
}
