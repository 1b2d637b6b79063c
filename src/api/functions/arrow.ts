import { Frame, newHome } from "../../backend/frame.ts";
import { findBackend } from "../../backend/registry.ts";
import { parseOptions } from "../../plan/options.ts";
import { inContext, UnsupportedError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import type { BuildOptions } from "../constructors.ts";
import { dataFrameOf } from "../edition.ts";
import { backendOption } from "../options.ts";
import type { DataFrame } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

/** Frames from Arrow tables. */
export class ArrowFunctions extends Functions {
  /**
   * A frame of any backend from a Table of apache-arrow or Flechette, with the table's dtypes. Use `fromNative` to
   * stay in the table's own library.
   * @example
   * import { tableFromArrays } from "apache-arrow";
   *
   * af.fromArrow(tableFromArrays({ a: Int32Array.of(7) }), { backend: "rows" }).toNative(); // => [{ a: 7 }]
   */
  fromArrow(table: object, options?: Pick<BuildOptions, "backend">): DataFrame {
    const { backend } = parseOptions("fromArrow", { backend: backendOption }, options);
    try {
      const home = newHome(this.edition, backend);
      const found = findBackend(this.edition, table);
      if (found?.kind !== "frame" || !["arrow", "flechette"].includes(found.backend.name)) {
        throw new UnsupportedError(`expected a Table of apache-arrow or Flechette, got ${show(table)}`);
      }
      const like = home.backend === found.backend ? table : undefined;
      return dataFrameOf(new Frame({ ...home, like }, found.backend.read(table)));
    } catch (error) {
      throw inContext(error, "fromArrow");
    }
  }
}
