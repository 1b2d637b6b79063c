import type { Table } from "../column/table.ts";
import { InvalidOperationError, UnsupportedError } from "../types/errors.ts";
import { show } from "../types/values.ts";
import type { Backend, Executor, NativeKind } from "./contract.ts";

/** The backend that computes whatever another one borrows. */
export const ENGINE = "typedarray";

/** Newest first, so that a backend registered later wins. */
let backends: readonly Backend[] = [];

/**
 * Makes a backend known to `fromNative` and by its name, replacing any earlier one of that name. The backends
 * that ship with anyframe are known already; register one again to hand it its library, as a bundle must.
 * @example
 * import { arqueroBackend } from "anyframe/backends/arquero";
 * import * as aq from "arquero";
 *
 * af.registerBackend(arqueroBackend(aq));
 * af.fromDict({ a: [1] }, { backend: "arquero" }).implementation; // => "arquero"
 */
export function registerBackend(backend: Backend): void {
  checkBackend(backend);
  backends = [backend, ...backends.filter((known) => known.name !== backend.name)];
}

function checkBackend(backend: Backend): Backend {
  const methods = [backend?.recognize, backend?.read, backend?.build];
  if (typeof backend?.name === "string" && methods.every((method) => typeof method === "function"))
    return backend;
  throw new InvalidOperationError(
    `a backend needs a name and recognize, read and build methods, got ${show(backend)}`,
  );
}

export function backendNames(): string[] {
  return backends.map((backend) => backend.name).sort();
}

/** The backend for a name, or the given backend object. */
export function getBackend(backend: string | Backend = ENGINE): Backend {
  if (typeof backend !== "string") return checkBackend(backend);
  const found = backends.find((known) => known.name === backend);
  if (found) return found;
  throw new UnsupportedError(
    `there is no backend ${show(backend)}; the known ones are ${backendNames().join(", ")}`,
  );
}

function kindIn(backend: Backend, value: object): NativeKind | undefined {
  try {
    return backend.recognize(value);
  } catch {
    // A nodejs-polars frame throws when another backend asks it for a property that it lacks.
    return undefined;
  }
}

export function findBackend(value: unknown): { backend: Backend; kind: NativeKind } | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (const backend of backends) {
    const kind = kindIn(backend, value);
    if (kind) return { backend, kind };
  }
  return undefined;
}

export function engineExecutor(): Executor<unknown, Table> {
  return getBackend(ENGINE).executor as Executor<unknown, Table>;
}
