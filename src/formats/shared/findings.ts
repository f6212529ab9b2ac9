import type { VisitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import {
  accept,
  type Checked,
  type ErrorCode,
  type UserError,
  type Warning,
  type WarningCode,
} from "../../domain/problems.ts";
import { sayList } from "../../domain/words.ts";

/** Past this many, more errors or warnings would only be a burden to send and to read. */
const MOST_FINDINGS = 1000;

interface Doubt extends Warning {
  readonly place: string;
  readonly visits: Set<VisitId>;
}

/** All that is wrong or doubtful in one input. A reader notes a fault here and reads on. */
export class Findings {
  private readonly doubts = new Map<string, Doubt>();
  private readonly errors: UserError[] = [];
  private readonly usualCode: ErrorCode;
  /** How many visits the input's requirements have listed, with each range written out. */
  visitsListed = 0;
  private visitsRead = 0;

  constructor(usualCode: ErrorCode = "INVALID_FILE") {
    this.usualCode = usualCode;
  }

  get errorCount(): number {
    return this.errors.length;
  }

  /** Whether so much is wrong that reading on is pointless. */
  get isFull(): boolean {
    return this.errors.length >= MOST_FINDINGS;
  }

  /** Returns undefined, to stand in for the value that could not be read. */
  error(place: string, message: string, code: ErrorCode = this.usualCode): undefined {
    if (!this.isFull) this.errors.push({ code, message: `${place}: ${message}` });
    return undefined;
  }

  /** Counts visits as they are met. Once no plan could hold them, it is an error to go on. */
  hasRoomFor(visits: number, place: string): boolean {
    const hadRoom = this.visitsRead <= LIMITS.visitsInPlan;
    this.visitsRead += visits;
    if (this.visitsRead <= LIMITS.visitsInPlan) return true;
    const message = `A plan has at most ${LIMITS.visitsInPlan} visits, and this file has more.`;
    if (hadRoom) this.error(place, message, "LIMIT_EXCEEDED");
    return false;
  }

  /** The same words about several visits make one warning, at the place of the first. */
  warn(place: string, message: string, code: WarningCode, visit?: VisitId): void {
    const key = visit ? message : place + message;
    if (this.doubts.size >= MOST_FINDINGS && !this.doubts.has(key)) {
      const rest = `Only the first ${MOST_FINDINGS} warnings are listed.`;
      this.doubts.set("", { code: "NOT_READ", message: rest, place, visits: new Set() });
      return;
    }
    const doubt = this.doubts.get(key) ?? { code, message, place, visits: new Set() };
    this.doubts.set(key, doubt);
    if (visit) doubt.visits.add(visit);
  }

  get warnings(): Warning[] {
    return Array.from(this.doubts.values(), ({ code, message, place, visits }) => {
      const subject = ` (visit${visits.size > 1 ? "s" : ""} ${sayList([...visits])})`;
      return { code, message: `${place}${visits.size > 0 ? subject : ""}: ${message}` };
    });
  }

  /** The value that a parser found, or undefined once its errors are noted. */
  take<Value>(place: string, checked: Checked<Value>): Value | undefined {
    if (checked.ok) return checked.value;
    for (const { code, message } of checked.errors) {
      this.error(place, message, code === "INVALID_INPUT" ? this.usualCode : code);
    }
    return undefined;
  }

  /** A value may be undefined only if an error was noted. */
  verdict<Value>(input: string, value: Value | undefined): Checked<Value> {
    if (value !== undefined && this.errors.length === 0) return accept(value);
    return { ok: false, errors: this.errorsOf(input) };
  }

  errorsOf(input: string): UserError[] {
    const message = `${input}: Reading stopped after ${MOST_FINDINGS} errors.`;
    const stop: UserError[] = this.isFull ? [{ code: "LIMIT_EXCEEDED", message }] : [];
    return [...this.errors, ...stop];
  }
}
