import type { Input } from "../input.ts";

/** What is to be saved. */
export interface Content {
  parts(): AsyncIterable<string | Uint8Array>;
  readonly gzip: boolean;
  /** Lets a frame's engine fill the file instead, and says whether it did. */
  writeInEngine(path: string): Promise<boolean>;
}

/** A file of a partitioned folder. */
export interface FolderFile extends Pick<Content, "parts" | "gzip"> {
  /** The path from the top folder to its own. */
  readonly folder: string;
  readonly extension: string;
}

export interface ListedFile {
  readonly path: string;
  /** The names of its folders below the one that was given, or below the fixed start of a glob. */
  readonly folders: readonly string[];
}

/** What reading and writing paths takes. */
export interface FileSystem {
  open(path: string | URL): Promise<Input>;
  /** The files in a folder or of a glob, in order. Undefined for any other path. */
  list(path: string | URL): Promise<ListedFile[] | undefined>;
  /** Fills a temporary file, which then takes the place of `path`. A pipe or device is written to directly. */
  save(path: string | URL, content: Content): Promise<void>;
  /** Fills a temporary folder, which then takes the place of `path`. That must be empty or not exist. */
  saveFolder(path: string | URL, files: AsyncIterable<FolderFile>): Promise<void>;
}
