import type { Problem } from "./types.ts";

/** The input cannot be used. The message has a line for each problem. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** All that is wrong, in all the files. */
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(({ message }) => message).join("\n"));
    this.problems = problems.map(({ code, message }) => ({ code, message }));
  }
}
