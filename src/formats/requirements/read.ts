import { kindOf, type Requirement } from "../../domain/constraints/requirement.ts";
import type { VisitNumber } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import {
  accept,
  type Checked,
  didYouMean,
  quote,
  reject,
  type UserError,
} from "../../domain/problems.ts";
import { plainText } from "../shared/values/typed-text.ts";
import { CLAUSES } from "./clauses.ts";
import { Misread, Scanner } from "./scanner.ts";

/** A longer text would be cut short in a message, so the clause at fault is quoted instead. */
const QUOTED_WHOLE = 80;
/** The words that may follow what is already a whole requirement. */
const SEQUELS: Readonly<Record<string, readonly string[]>> = {
  AFTER: ["BY"],
  ORIENT: ["TO", "FROM"],
  V3PA: ["TO", "FROM"],
  "ON HOLD": ["FOR"],
};

const opensClause = (scanner: Scanner): boolean =>
  CLAUSES.some(({ opening }) => scanner.peek(opening));

/** Whether a text opens with the first words of a requirement. */
export const startsRequirement = (text: string): boolean => opensClause(new Scanner(text));

function unknownClause(scanner: Scanner): never {
  const words = scanner.text.trim().split(/\s+/, 3);
  const advice = /^VISIT\s*\d/i.test(words.join(" "))
    ? " Leave out the name of the visit that it applies to."
    : CLAUSES.map(({ name }) =>
        didYouMean(words.slice(0, name.split(" ").length).join(" "), [name]),
      ).find(Boolean);
  return scanner.expected("a requirement such as BETWEEN, AFTER or ORIENT", [], advice);
}

function readClause(text: string, known?: ReadonlySet<VisitNumber>): Requirement | Misread {
  const scanner = new Scanner(text);
  try {
    const clause = CLAUSES.find(({ opening }) => scanner.take(opening)) ?? unknownClause(scanner);
    const requirement = clause.read(scanner, known);
    if (scanner.isAtEnd) return requirement;
    const end = "the end of the requirement";
    return opensClause(scanner)
      ? scanner.expected(end, [], ' Put ";" between requirements.')
      : scanner.expected(end, SEQUELS[clause.name]);
  } catch (thrown) {
    if (thrown instanceof Misread) return thrown;
    throw thrown;
  }
}

/**
 * Reads one or more requirements, separated by semicolons. Given the visits of the proposal, a
 * range such as `08-11` holds only those that exist; otherwise it holds every number in base 36.
 */
export function parseRequirements(
  text: string,
  known?: ReadonlySet<VisitNumber>,
): Checked<Requirement[]> {
  const code = "INVALID_REQUIREMENT";
  if (text.length > LIMITS.requirementLength) {
    const message = `${quote(text)} is longer than ${LIMITS.requirementLength} characters.`;
    return reject({ code, message });
  }
  const requirements: Requirement[] = [];
  const errors: UserError[] = [];
  let next = 0;
  for (const piece of plainText(text).split(";")) {
    const clause = piece.trim();
    const start = next + piece.indexOf(clause);
    next += piece.length + 1;
    if (clause === "") continue;
    const written = text.slice(start, start + clause.length);
    const result = readClause(clause, known);
    if (result instanceof Misread) {
      const [quoted, before] = text.length > QUOTED_WHOLE ? [written, 0] : [text, start];
      const column = before + result.offset + 1;
      const message = `${quote(quoted)} cannot be read at column ${column}: ${result.reason}`;
      errors.push({ code: result.code, message });
      continue;
    }
    const fault = kindOf(result).fault?.(result);
    if (fault) errors.push({ code, message: `${quote(written)} makes no sense: ${fault}.` });
    else requirements.push(result);
  }
  if (errors.length > 0) return { ok: false, errors };
  return requirements.length > 0
    ? accept(requirements)
    : reject({ code, message: `${quote(text)} holds no requirement.` });
}
