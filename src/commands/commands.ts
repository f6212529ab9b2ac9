import { addConstraint } from "./add-constraint.ts";
import { changeSettings } from "./change-settings.ts";
import type { Command } from "./command.ts";
import { fixOrientAngle } from "./fix-orient-angle.ts";
import { holdVisit } from "./hold-visit.ts";
import { importFile } from "./import-file.ts";
import { pinPlanWindow } from "./pin-plan-window.ts";
import { publishLrp } from "./publish-lrp.ts";
import { recordExecutionTime } from "./record-execution-time.ts";
import { releaseOrientAngle } from "./release-orient-angle.ts";
import { releaseVisit } from "./release-visit.ts";
import { removeConstraint } from "./remove-constraint.ts";
import { retractExecution } from "./retract-execution.ts";
import { setCapacity } from "./set-capacity.ts";
import { submitProposal } from "./submit-proposal.ts";
import { unpinPlanWindow } from "./unpin-plan-window.ts";
import { withdrawVisit } from "./withdraw-visit.ts";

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
  publishLrp,
} satisfies Record<string, Command>;

export type SingleCommandName = keyof typeof COMMANDS;
export type CommandName = SingleCommandName | "batch";

/** Publishing moves windows of its own accord, so it is always a revision by itself. */
export const BATCHABLE = Object.keys(COMMANDS).filter(
  (name) => name !== "publishLrp",
) as SingleCommandName[];
