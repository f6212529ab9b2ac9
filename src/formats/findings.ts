import {
  accept,
  type Checked,
  type ErrorCode,
  type UserError,
  type Warning,
  type WarningCode,
} from "../domain/problems.ts";

/** Past this many, more errors would only be a burden to send and to read. */
const MOST_ERRORS = 1000;

/** All that is wrong or doubtful in one input. A reader notes a fault here and reads on. */
export class Findings {
  readonly warnings: Warning[] = [];
  readonly #errors: UserError[] = [];
  readonly #usualCode: ErrorCode;

  constructor(usualCode: ErrorCode = "INVALID_FILE") {
    this.#usualCode = usualCode;
  }

  get errorCount(): number {
    return this.#errors.length;
  }

  /** Whether so much is wrong that reading on is pointless. */
  get isFull(): boolean {
    return this.#errors.length >= MOST_ERRORS;
  }

  /** Returns undefined, to stand in for the value that could not be read. */
  error(place: string, message: string, code: ErrorCode = this.#usualCode): undefined {
    if (!this.isFull) this.#errors.push({ code, message: `${place}: ${message}` });
    return undefined;
  }

  warn(place: string, message: string, code: WarningCode): void {
    this.warnings.push({ code, message: `${place}: ${message}` });
  }

  /** The value that a parser found, or undefined once its errors are noted. */
  take<Value>(place: string, checked: Checked<Value>): Value | undefined {
    if (checked.ok) return checked.value;
    for (const { code, message } of checked.errors) {
      this.error(place, message, code === "INVALID_INPUT" ? this.#usualCode : code);
    }
    return undefined;
  }

  /** A value may be undefined only if an error was noted. */
  verdict<Value>(input: string, value: Value | undefined): Checked<Value> {
    if (value !== undefined && this.#errors.length === 0) return accept(value);
    const message = `${input}: Reading stopped after ${MOST_ERRORS} errors.`;
    const stop: UserError[] = this.isFull ? [{ code: "LIMIT_EXCEEDED", message }] : [];
    return { ok: false, errors: [...this.#errors, ...stop] };
  }
}
