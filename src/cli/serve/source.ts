import { readFileSync } from "node:fs";
import type { z } from "zod";
import { quote } from "../../domain/problems.ts";
import { causeOf } from "../input/store-option.ts";

export interface Given {
  /** The flag or variable that gave it. */
  readonly from: string;
  readonly text: string;
}

/** Looks settings up in the flags and then the environment, and gathers all that is wrong with them. */
export class Source {
  readonly problems: string[] = [];
  private readonly flags: Readonly<Record<string, string | boolean | undefined>>;
  private readonly environment: NodeJS.ProcessEnv;

  /** The flags are as commander gives them, in camel case. */
  constructor(flags: Source["flags"], environment: NodeJS.ProcessEnv) {
    this.flags = flags;
    this.environment = environment;
  }

  flag(name: string): Given | undefined {
    const value = this.flags[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
    return value === undefined ? undefined : { from: `--${name}`, text: String(value) };
  }

  variable(name: string): Given | undefined {
    const text = this.environment[name];
    return text === undefined ? undefined : { from: name, text };
  }

  find(name: string): Given | undefined {
    return this.flag(name) ?? this.variable(`LONGRANGE_${name.toUpperCase().replaceAll("-", "_")}`);
  }

  /** Not for a secret: a value that is refused is quoted. `expected` ends "It must be". */
  check<Value>(
    given: Given | undefined,
    shape: z.ZodType<Value>,
    expected: string,
  ): Value | undefined {
    if (!given) return undefined;
    const parsed = shape.safeParse(given.text);
    if (!parsed.success) this.report(given, `It must be ${expected}, and is ${quote(given.text)}.`);
    return parsed.data;
  }

  /** What the file that a setting names holds. The name is not quoted: it may be a misplaced secret. */
  file(name: string): Given | undefined {
    const given = this.find(name);
    try {
      return given && { from: given.from, text: readFileSync(given.text, "utf8") };
    } catch (error) {
      if (given)
        this.report(given, `The file cannot be read: ${causeOf(error) ?? "it has a bad name"}.`);
      return undefined;
    }
  }

  report({ from }: Given, problem: string): void {
    this.problems.push(`${from}: ${problem}`);
  }
}
