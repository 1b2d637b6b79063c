// What `#file-system` is under Node.
import type { FileSystem } from "./contract.ts";
import { listFiles } from "./node-list.ts";
import { openFile } from "./node-read.ts";
import { saveFile, saveFolder } from "./node-write.ts";

export function fileSystem(): FileSystem {
  return { open: openFile, list: listFiles, save: saveFile, saveFolder };
}
