import { InvalidOperationError } from "../../types/errors.ts";
import { WrappingFunctions } from "../native.ts";
import { Functions } from "./base.ts";
import { stateOf } from "./wrappers.ts";

/** The libraries behind frames. */
export class LibraryFunctions extends Functions {
  /**
   * The module of the library that some frames or series, wrapped or not, all belong to. It is undefined for a
   * backend that needs no library.
   * @example
   * import * as aq from "arquero";
   *
   * af.getNativeNamespace<typeof aq>(aq.table({ a: [1] }))?.table({ b: [2] }).objects(); // => [{ b: 2 }]
   */
  getNativeNamespace<Module = unknown>(...objects: object[]): Module | undefined {
    const wrapping = new WrappingFunctions(this.edition);
    const homes = objects.map(
      (object) => stateOf("getNativeNamespace", wrapping.fromNative(object, { passThrough: true })).home,
    );
    const names = [...new Set(homes.map(({ backend }) => backend.name))];
    if (names.length !== 1) {
      throw new InvalidOperationError(
        `getNativeNamespace: expected objects of one library, got ${names.join(" and ") || "none"}`,
      );
    }
    return homes[0].backend.library?.(homes[0].like) as Module | undefined;
  }
}
