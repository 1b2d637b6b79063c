import { type Backend, UnsupportedError } from "../../src/backend/index.ts";

export function polarsBackend(_library?: unknown): Backend {
  const missing = () => {
    throw new UnsupportedError("the polars backend is not written yet");
  };
  return { name: "polars", recognize: () => undefined, read: missing, build: missing };
}
