import { addConstraint } from "../add-constraint.ts";
import { adoptRules } from "../adopt-rules.ts";
import { changeSettings } from "../change-settings.ts";
import { fixOrientAngle } from "../fix-orient-angle.ts";
import { holdVisit } from "../hold-visit.ts";
import { importFile } from "../import-file.ts";
import { optimizePlan } from "../optimize-plan.ts";
import { pinPlanWindow } from "../pin-plan-window.ts";
import { publishLrp } from "../publish-lrp.ts";
import { recordExecutionTime } from "../record-execution-time.ts";
import { releaseOrientAngle } from "../release-orient-angle.ts";
import { releaseVisit } from "../release-visit.ts";
import { removeConstraint } from "../remove-constraint.ts";
import { retractExecution } from "../retract-execution.ts";
import { setCapacity } from "../set-capacity.ts";
import type { Command } from "../shared/command.ts";
import { submitProposal } from "../submit-proposal.ts";
import { unpinPlanWindow } from "../unpin-plan-window.ts";
import { updateOrbit } from "../update-orbit.ts";
import { withdrawVisit } from "../withdraw-visit.ts";

export const COMMANDS = {
  importFile,
  submitProposal,
  addConstraint,
  removeConstraint,
  recordExecutionTime,
  retractExecution,
  fixOrientAngle,
  releaseOrientAngle,
  pinPlanWindow,
  unpinPlanWindow,
  holdVisit,
  releaseVisit,
  withdrawVisit,
  setCapacity,
  changeSettings,
  updateOrbit,
  adoptRules,
  optimizePlan,
  publishLrp,
} satisfies Record<string, Command>;

export type SingleCommandName = keyof typeof COMMANDS;
export type CommandName = SingleCommandName | "batch";

/** These remake the whole plan, so each is always a revision by itself. */
const UNBATCHABLE: readonly string[] = [
  "publishLrp",
  "adoptRules",
  "optimizePlan",
] satisfies SingleCommandName[];

export const BATCHABLE = Object.keys(COMMANDS).filter(
  (name) => !UNBATCHABLE.includes(name),
) as SingleCommandName[];
