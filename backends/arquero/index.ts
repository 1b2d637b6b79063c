import { type Backend, UnsupportedError } from "../../src/backend/index.ts";

export function arqueroBackend(_library?: unknown): Backend {
  const missing = () => {
    throw new UnsupportedError("the arquero backend is not written yet");
  };
  return { name: "arquero", recognize: () => undefined, read: missing, build: missing };
}
