// The cluster that main.ts has started, as the suite sees it.
import { workerLogs } from "./cluster.ts";

function setting(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error("run this through `npm run test:spark`");
  return value;
}

export const url = setting("ANYFRAME_SPARK_URL");
export const directory = setting("ANYFRAME_SPARK_DIRECTORY");

/** How often each worker has logged something so far. */
export function logged(line: RegExp): number[] {
  return workerLogs(directory).map((log) => log.split(line).length - 1);
}
