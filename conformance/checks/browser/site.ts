// Bundles a page's script, serves it on loopback, and opens it in the system's Chromium.
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, delimiter, join } from "node:path";
import { buildSync } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { browserAliases } from "../browser-aliases.ts";

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on PATH; on Debian, run: apt-get install chromium");
  return chromium.launch({ executablePath });
}

/** The text of each file, by its path on the server. */
export type Site = ReadonlyMap<string, string>;

/** A page and its minified script. What the script imports on demand stays in files of its own. */
export function buildSite(html: string, script: string): Site {
  const { outputFiles } = buildSync({
    entryPoints: [script],
    outdir: "site",
    write: false,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    logLevel: "error",
    alias: browserAliases,
  });
  return new Map([
    ["/", html],
    ...outputFiles.map(({ path, text }) => [`/${basename(path)}`, text] as const),
  ]);
}

/** Opens a site for the time of `use`, under a Content Security Policy if there is one. An uncaught error fails. */
export async function visit(
  browser: Browser,
  site: Site,
  policy: string | undefined,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const server = createServer(({ url = "" }, response) => {
    if (policy) response.setHeader("Content-Security-Policy", policy);
    const type = url === "/" ? "text/html" : "text/javascript";
    response
      .writeHead(site.has(url) ? 200 : 404, { "Content-Type": `${type}; charset=utf-8` })
      .end(site.get(url));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const page = await browser.newPage({ viewport: { width: 820, height: 600 } });
  const crashed = new Promise<never>((_, reject) => page.on("pageerror", reject));
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await Promise.race([crashed, page.goto(url).then(() => use(page))]);
  } finally {
    await page.close();
    server.close();
  }
}
