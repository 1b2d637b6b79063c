// The files in a folder, or those that match a glob.
import { readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { InvalidOperationError } from "../../types/errors.ts";
import type { ListedFile } from "./contract.ts";
import { accessing, pathOf } from "./node-paths.ts";

const isPattern = (part: string) => /[*?]|\[.+\]/.test(part);

/** Spark and others keep their bookkeeping in files such as _SUCCESS and .part-0.crc. */
const isHidden = (name: string) => name.startsWith(".") || (name.startsWith("_") && !name.includes("="));

function matcherOf(pattern: string): RegExp {
  const source = pattern.replace(/\*+|\[!?[^\]]+\]|[^\w]/gu, (token) => {
    if (token.startsWith("*")) return ".*";
    if (token.length > 2) return token.replaceAll("\\", "\\\\").replace("[!", "[^");
    return token === "?" ? "." : `\\u{${token.codePointAt(0)?.toString(16)}}`;
  });
  try {
    return new RegExp(`^${source}$`, "su");
  } catch (cause) {
    throw new InvalidOperationError(`${pattern} is not a valid glob`, { cause });
  }
}

const statusOf = (path: string) => stat(path).catch(() => undefined);

/** Puts part-2 before part-10. */
const byName = new Intl.Collator("en", { numeric: true }).compare;

async function* matches(
  path: string,
  patterns: readonly string[],
  names: string[],
): AsyncGenerator<ListedFile> {
  const status = await stat(path);
  if (patterns.length === 0 && status.isFile()) yield { path, folders: names.slice(0, -1) };
  if (patterns.length === 0 || !status.isDirectory()) return;
  const [pattern, ...rest] = patterns;
  if (pattern === "**") yield* matches(path, rest.length > 0 ? rest : ["*"], names);
  const matcher = matcherOf(pattern);
  for (const entry of await readdir(path, { withFileTypes: true })) {
    const { name } = entry;
    if (!matcher.test(name) || (isHidden(name) && !isHidden(pattern))) continue;
    // As in a shell, ** follows no links, which could form a loop.
    if (pattern !== "**") yield* matches(join(path, name), rest, [...names, name]);
    else if (entry.isDirectory()) yield* matches(join(path, name), patterns, [...names, name]);
  }
}

export async function listFiles(given: string | URL): Promise<ListedFile[] | undefined> {
  const name = pathOf(given);
  const status = await statusOf(name);
  const parts = name.split(sep === "/" ? "/" : /[/\\]/);
  const first = parts.findIndex(isPattern);
  // A file whose name looks like a pattern is just that file.
  if (status ? !status.isDirectory() : first < 0 || given instanceof URL) return undefined;
  const root = status ? name : first === 0 ? "." : parts.slice(0, first).join(sep) + sep;
  const found = new Map<string, ListedFile>();
  await accessing("read", name, async () => {
    for await (const file of matches(root, status ? ["**"] : parts.slice(first), []))
      found.set(file.path, file);
  });
  if (found.size === 0)
    throw new InvalidOperationError(`cannot read ${name} (no file ${status ? "is in it" : "matches it"})`);
  return [...found.values()].sort((a, b) => byName(a.path, b.path));
}
