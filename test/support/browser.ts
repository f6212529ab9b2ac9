// Real Chromium, driven against a real server that serves a fresh build of the page.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Locator } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import type { Service } from "../../src/commands/runner/service.ts";
import type { ServerOptions } from "../../src/server/options.ts";
import { startServer } from "../../src/server/server.ts";
import { bundle } from "../../web/tools/bundle.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const PATIENCE_MS = 30_000;

export function findChromium(env = process.env): string | undefined {
  const onPath = (env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (env.CHROMIUM_PATH ? [env.CHROMIUM_PATH] : onPath).find(existsSync);
}

let browser: Browser;
let pageFolder: string;

/** A suite that needs a browser. With none it is skipped aloud, or fails if CI is set. */
export function describeInBrowser(name: string, suite: () => void): void {
  const executablePath = findChromium();
  if (!executablePath) {
    const why = "no Chromium was found. Put one on PATH, or set CHROMIUM_PATH.";
    if (process.env.CI) {
      it(name, () => expect.fail(`CI must run the browser tests, and ${why}`));
    } else {
      process.stderr.write(`Skipped the browser tests of ${name}: ${why}\n`);
      describe.skip(name, suite);
    }
    return;
  }
  describe(name, () => {
    beforeAll(async () => {
      pageFolder = mkdtempSync(join(tmpdir(), "longrange-page-"));
      [browser] = await Promise.all([chromium.launch({ executablePath }), bundle(pageFolder)]);
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(pageFolder, { recursive: true, force: true });
    });
    suite();
  });
}

/** A server for the rest of this test. */
export async function serve(service: Service, options: ServerOptions = {}) {
  const server = await startServer(service, {
    port: 0,
    logLevel: "silent",
    pageFolder,
    ...options,
  });
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  return { url: server.url, close };
}

/** Opens a page. The test fails if it throws, breaks its content security policy or calls another host. */
export async function open(url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    // Far from UTC, so that a date in local time is a wrong date.
    timezoneId: "Pacific/Honolulu",
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults: string[] = [];
  const operations: { name: string; variables: Record<string, unknown> }[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  page.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(request.url());
    if (request.method() !== "POST") return;
    const { query, variables } = request.postDataJSON();
    operations.push({ name: query.match(/(?:query|mutation|subscription) (\w+)/)?.[1], variables });
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return { page, operations };
}

export const openOn = async (service: Service, path = "", options?: BrowserContextOptions) =>
  open(`${(await serve(service)).url}/${path}`, options);

/** Asserts on what a page will come to show. */
export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.innerText()).replace(/\s+/g, " "));
