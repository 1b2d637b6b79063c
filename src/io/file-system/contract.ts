import type { Input } from "../source.ts";

/** What reading and writing paths takes. */
export interface FileSystem {
  open(path: string | URL): Promise<Input>;
  /** Lets `write` fill a temporary file, which then takes the place of `path`. */
  replace(path: string | URL, write: (temporary: string) => Promise<void>): Promise<void>;
  write(path: string, parts: AsyncIterable<string | Uint8Array>): Promise<void>;
}
