import { Frame, homeIn } from "../../backend/frame.ts";
import { findBackend, getBackend } from "../../backend/registry.ts";
import { parseOptions } from "../../plan/options.ts";
import { inContext, UnsupportedError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import type { BuildOptions } from "../constructors.ts";
import { DataFrame } from "../data-frame.ts";
import { backendOption } from "../options.ts";

/**
 * A frame of any backend from a Table of apache-arrow or Flechette, with the table's dtypes. Use `fromNative` to
 * stay in the table's own library.
 * @example
 * import { tableFromArrays } from "apache-arrow";
 *
 * af.fromArrow(tableFromArrays({ a: Int32Array.of(7) }), { backend: "rows" }).toNative(); // => [{ a: 7 }]
 */
export function fromArrow(table: object, options?: Pick<BuildOptions, "backend">): DataFrame {
  const { backend = getBackend() } = parseOptions("fromArrow", { backend: backendOption }, options);
  try {
    const found = findBackend(table);
    if (found?.kind !== "frame" || !["arrow", "flechette"].includes(found.backend.name)) {
      throw new UnsupportedError(`expected a Table of apache-arrow or Flechette, got ${show(table)}`);
    }
    const like = backend === found.backend ? table : undefined;
    return new DataFrame(new Frame({ ...homeIn(backend), like }, found.backend.read(table)));
  } catch (error) {
    throw inContext(error, "fromArrow");
  }
}
