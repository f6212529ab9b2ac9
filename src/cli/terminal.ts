// What the subcommands print. Names and reasons come from users, and must not drive the terminal.
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export const escaped = (line: string): string =>
  line.replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);

const joined = (lines: readonly string[]): string =>
  lines.map((line) => `${escaped(line)}\n`).join("");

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

export const coded = ({ code, message }: Coded): string => escaped(`${message} [${code}]`);

export function warn(warnings: readonly Coded[]): void {
  remark(warnings.map((warning) => `warning: ${coded(warning)}`));
}
