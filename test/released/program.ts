// A program written against release 0.1.0's types. The test compiles it against today's.
import * as today from "../../dist/index.js";
import type * as then from "./0.1.0/library.d.ts";

export const planFiles: (
  files: readonly then.InputFile[],
  options?: then.PlanOptions,
) => Promise<then.PlanResult> = today.planFiles;

export const explainVisit: (
  files: readonly then.InputFile[],
  visit: string,
  options?: then.ExplainOptions,
) => Promise<then.VisitExplanation> = today.explainVisit;

export const problemsOf = (error: today.InputError): readonly then.Problem[] => error.problems;
export const errorOf = (problems: readonly then.Problem[]): Error => new today.InputError(problems);

export type Exported = [
  today.ExplainOptions,
  today.InputFile,
  today.PlannedVisit,
  today.PlanOptions,
  today.PlanResult,
  today.Problem,
  today.VisitExplanation,
];
