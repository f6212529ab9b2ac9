// The package's public interface. All else may change between releases.
export { explainVisit } from "./library/explain-visit.ts";
export { InputError } from "./library/input-error.ts";
export { planFiles } from "./library/plan-files.ts";
export type {
  ExplainOptions,
  InputFile,
  PlannedVisit,
  PlanOptions,
  PlanResult,
  Problem,
  VisitExplanation,
} from "./library/types.ts";
