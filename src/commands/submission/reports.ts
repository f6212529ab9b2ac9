// Finds the visit that each report is about.
import { proposalOf } from "../../domain/ids.ts";
import {
  accept,
  type Checked,
  reject,
  type UserError,
  type Warning,
} from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { sayList } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../../projections/draft.ts";
import { isRefusal } from "../shared/command.ts";
import { findVisit } from "../shared/find-visit.ts";
import { applyReport } from "./report.ts";

const MOST_ERRORS = 100;

const lettersOf = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, "");

function isOfOtherVersion(draft: Draft, { visit, target }: VisitReport): boolean {
  if (target === undefined || !draft.proposal(proposalOf(visit))) return false;
  const details = draft.visit(visit)?.details;
  if (!details?.target || target === "") return !details;
  const names = [details.target, ...(details.otherTargets ?? [])].map(({ name }) =>
    lettersOf(name),
  );
  return !names.includes(lettersOf(target));
}

export function* applyReports(
  draft: Draft,
  reports: readonly VisitReport[],
): Work<Checked<Warning[]>> {
  const warnings: Warning[] = [];
  const errors: UserError[] = [];
  const strays: VisitReport[] = [];
  for (const report of reports) {
    yield;
    if (isOfOtherVersion(draft, report)) {
      strays.push(report);
      continue;
    }
    const visit = findVisit(draft, report.visit);
    if (!isRefusal(visit)) warnings.push(...applyReport(draft, visit, report));
    else
      errors.push({ ...visit.errors[0], message: `${report.place}: ${visit.errors[0].message}` });
    if (errors.length === MOST_ERRORS) {
      const message = `Checking stopped after ${MOST_ERRORS} errors.`;
      return reject(...errors, { code: "LIMIT_EXCEEDED", message });
    }
  }
  if (errors.length > 0) return reject(...errors);
  if (strays.length === 0) return accept(warnings);
  const message = `${strays[0].place}: Passed over ${sayList(
    strays.map(({ visit }) => visit),
    20,
  )}, which the plan lacks or has with another target. The report is of another version of the program, so import that first.`;
  return accept([...warnings, { code: "NOT_READ", message }]);
}
