import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** Runs a program from the project's root, with none of the caller's own service settings. */
export async function run(program: string, args: string[], env: object = {}, input = "") {
  const { LONGRANGE_URL: _, LONGRANGE_TOKEN: __, ...inherited } = process.env;
  const child = spawn(program, args, { cwd: ROOT, env: { ...inherited, ...env } });
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status, stdout, stderr };
}

export const longrange = (args: string[], env?: object, input?: string) =>
  run(process.execPath, [MAIN, ...args], env, input);

/** The path of a new file, which lasts until the test ends. An object is written as JSON. */
export function fileWith(name: string, content: string | Buffer | object): string {
  const folder = mkdtempSync(join(tmpdir(), "longrange-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const isRaw = typeof content === "string" || Buffer.isBuffer(content);
  writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  return join(folder, name);
}

export const rowsOf = (csv: string) => parse<Record<string, string>>(csv, { columns: true });

export const readDoc = (name: string) => readFileSync(join(ROOT, "docs", name), "utf8");

/** The code blocks of one language in a page of the manual. */
export const blocksOf = (name: string, language: string) =>
  [...readDoc(name).matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, tag]) => tag === language)
    .map(([, , code]) => code);

/** The words of a command line in the manual, which quotes only with double quotes. */
export const wordsOf = (line: string) =>
  (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
