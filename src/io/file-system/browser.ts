// What `#file-system` is outside Node.
import { UnsupportedError } from "../../types/errors.ts";
import type { FileSystem } from "./contract.ts";

export function fileSystem(): FileSystem {
  throw new UnsupportedError("paths need Node; here, use bytes, a Blob, a stream or a URL object");
}
