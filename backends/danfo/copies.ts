// Danfo comes as two packages, danfojs and danfojs-node. Each exports subclasses of its own copy of the same classes.
import { installedVersion, loadedModules, loadLibrary } from "../../src/backend/index.ts";
import type { Danfo, DanfoObject } from "./library.ts";

/** The packages that the program has loaded. Both are CommonJS, so this holds for `import` too. */
function loadedPackages(): Danfo[] {
  return loadedModules(/danfojs-(?:browser|node)[\\/]src[\\/]index\.js$/) as Danfo[];
}

/** The loaded package that an object came from. Danfo's own methods return instances of the base classes. */
export function packageOf(like: DanfoObject): Danfo | undefined {
  const isOwnedBy = (Class: object) => like instanceof Object.getPrototypeOf(Class);
  return loadedPackages().find(({ DataFrame, Series }) => isOwnedBy(DataFrame) || isOwnedBy(Series));
}

/** The package for a frame that is made from other data: the one that the program uses, or else an installed one. */
export function defaultPackage(): Danfo {
  const [loaded] = loadedPackages();
  if (loaded) return loaded;
  return loadLibrary(["danfojs", "danfojs-node"].find(installedVersion) ?? "danfojs", "danfo");
}

const copies = new WeakMap<object, Danfo>();

/** The classes for results: the object's own, and the other from the same copy of Danfo. */
export function danfoOf(like: DanfoObject, isSeries: boolean): Danfo {
  // A column named "constructor" hides the frame's own.
  const own = Object.getPrototypeOf(like).constructor;
  let danfo = copies.get(own);
  if (danfo === undefined) {
    // In a bundle there is no package to find, but each class has a method that gives an instance of the other.
    const exported = packageOf(like);
    danfo = isSeries
      ? { Series: own, DataFrame: exported?.DataFrame ?? new own(["a"]).getDummies().constructor }
      : { DataFrame: own, Series: exported?.Series ?? new own([[0]]).column("0").constructor };
    copies.set(own, danfo);
  }
  return danfo;
}
