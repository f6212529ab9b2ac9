import type { UserError } from "../domain/problems.ts";
import { HST } from "../domain/sky/observatory.ts";
import type { Submission } from "../domain/submission.ts";
import type { DayRange } from "../domain/time.ts";
import type { Work } from "../domain/work.ts";
import { readObservatory } from "../formats/plan-file.ts";
import { readSubmission } from "../formats/read-file.ts";
import type { PlanInput } from "./check-input.ts";
import { InputError } from "./input-error.ts";

function covering(ranges: readonly (DayRange | undefined)[]): DayRange | undefined {
  const known = ranges.filter((range) => range !== undefined);
  if (known.length === 0) return undefined;
  return {
    firstDay: Math.min(...known.map(({ firstDay }) => firstDay)),
    lastDay: Math.max(...known.map(({ lastDay }) => lastDay)),
  };
}

/** The first submission founds the plan, so it takes the options and the horizon of them all. */
function founding(all: readonly Submission[], { horizon, tles }: PlanInput["options"]): Submission {
  const [first] = all;
  const stated = horizon ?? covering(all.map(({ settings }) => settings.horizon));
  const programs = all.filter(({ proposals }) => proposals.length > 0);
  const likelyHorizon = covering(programs.map((each) => each.likelyHorizon)) ?? first.likelyHorizon;
  if (!stated && !likelyHorizon) {
    const message =
      "The files have no horizon, and no date that suggests one. Give the horizon's first and last day.";
    throw new InputError([{ code: "NO_PLAN", message }]);
  }
  const observatory = readObservatory({ tles }, first.settings.observatory ?? HST);
  if (!observatory.ok) throw new InputError(observatory.errors);
  const settings = { ...first.settings, observatory: observatory.value };
  return {
    ...first,
    likelyHorizon,
    settings: stated ? { ...settings, horizon: stated } : settings,
  };
}

function withoutHorizon(submission: Submission): Submission {
  const { horizon: _, ...settings } = submission.settings;
  return { ...submission, settings };
}

/** The files as submissions to one plan. Those that only report on visits come last. */
export function* readFiles({ files, options }: PlanInput): Work<Submission[]> {
  const read: Submission[] = [];
  const errors: UserError[] = [];
  for (const file of files) {
    const submission = yield* readSubmission(file, { useSpikeWindows: options.useSpikeWindows });
    if (submission.ok) read.push(submission.value);
    else errors.push(...submission.errors);
  }
  if (errors.length > 0) throw new InputError(errors);

  const isReport = ({ proposals, reports }: Submission): number =>
    Number(proposals.length === 0 && reports.length > 0);
  if (read.every(isReport)) {
    const message = `${files[0].name}: It only reports on visits. Give the file that holds them too.`;
    throw new InputError([{ code: "UNKNOWN_VISIT", message }]);
  }
  read.sort((a, b) => isReport(a) - isReport(b));
  return [founding(read, options), ...read.slice(1).map(withoutHorizon)];
}
