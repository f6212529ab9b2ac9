// What the subcommands print. Names and reasons come from users, and must not drive the terminal.
import { printable } from "../../formats/shared/printable.ts";
import type { Format } from "../input/format-option.ts";
import type { Row } from "./windows.ts";

const joined = (lines: readonly string[]): string =>
  lines.map((line) => `${printable(line)}\n`).join("");

export function print(lines: readonly string[]): void {
  process.stdout.write(joined(lines));
}

/** On standard error, so that a table can be piped. */
export function remark(lines: readonly string[]): void {
  process.stderr.write(joined(lines));
}

export interface Coded {
  readonly code: string;
  readonly message: string;
}

export const coded = ({ code, message }: Coded): string => printable(`${message} [${code}]`);

export function warn(warnings: readonly Coded[]): void {
  remark(warnings.map((warning) => `warning: ${coded(warning)}`));
}

/** JSON escapes the ASCII controls itself. The other escapes leave its value as it is. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2).split("\n"));
}

export async function printTable(
  columns: readonly string[],
  rows: readonly Row[],
  format: Format,
): Promise<void> {
  const { writeTable } = await import("../../formats/tables/write.ts");
  const text = writeTable(columns, rows, format);
  // CSV has no escapes, so it is altered only where a person is reading it.
  if (format === "csv" && !process.stdout.isTTY) process.stdout.write(text);
  else print(text.trimEnd().split("\n"));
}
