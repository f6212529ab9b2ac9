import { distance } from "fastest-levenshtein";

/** Why a command was refused. Clients switch on these, so a code is never renamed. */
export const ERROR_CODES = [
  "INVALID_INPUT",
  "INVALID_FILE",
  "INVALID_REQUIREMENT",
  "INVALID_DATE",
  "UNKNOWN_VISIT",
  "UNKNOWN_CONSTRAINT",
  "WOULD_BE_UNSCHEDULABLE",
  "OUTSIDE_SUITABILITY",
  "ALREADY_EXECUTED",
  "VISIT_WITHDRAWN",
  "NO_PLAN",
  "REVISION_CONFLICT",
  "IDEMPOTENCY_KEY_REUSED",
  "LIMIT_EXCEEDED",
  "FORBIDDEN",
  "UNKNOWN_SCENARIO",
  "SCENARIO_EXISTS",
  "SCENARIO_APPLIED",
] as const;

/** What the sender of an accepted command should know. */
export const WARNING_CODES = [
  "NO_EFFECT",
  "NOT_READ",
  "ASSUMED",
  "APPROXIMATED",
  "STALE_DATA",
  "UNSCHEDULABLE",
  "NOT_PROVEN",
  "VIOLATION",
  "OVERLOADED",
  "SETTINGS_DIFFER",
  "OVERRULED",
  "CLOCK_WRONG",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];
export type WarningCode = (typeof WARNING_CODES)[number];

export interface UserError {
  readonly code: ErrorCode;
  /** Whole sentences that quote the input, and give its place and the cause. */
  readonly message: string;
  /** The path to the field of the command's input that is at fault. */
  readonly field?: readonly string[];
}

export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

/** A value, or everything that is wrong with the input that it was to come from. */
export type Checked<Value> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly errors: readonly UserError[] };

export const accept = <Value>(value: Value): Checked<Value> => ({ ok: true, value });
export const reject = (...errors: UserError[]): Checked<never> => ({ ok: false, errors });

const LONGEST_QUOTE = 80;

/** A user's text as it appears in a message: cut short, with control characters escaped. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);

/** ` Did you mean "X"?` if one of the known words is a near miss, and otherwise nothing. */
export function didYouMean(given: string, known: Iterable<string>): string {
  if (given.length > LONGEST_QUOTE) return "";
  let nearest: string | undefined;
  let least = Math.min(3, Math.floor(given.length * 0.4) + 1) + 1;
  for (const word of known) {
    const edits = distance(given.toUpperCase(), word.toUpperCase());
    if (edits < least) [nearest, least] = [word, edits];
  }
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}
