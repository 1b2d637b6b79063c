import { type Backend, UnsupportedError } from "../../src/backend/index.ts";

export function danfoBackend(_library?: unknown): Backend {
  const missing = () => {
    throw new UnsupportedError("the danfo backend is not written yet");
  };
  return { name: "danfo", recognize: () => undefined, read: missing, build: missing };
}
