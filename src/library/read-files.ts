import { foundingObservatory } from "../commands/submission/observatory.ts";
import { daysSpanned, unite } from "../domain/intervals.ts";
import { LIMITS } from "../domain/limits.ts";
import type { UserError } from "../domain/problems.ts";
import type { Submission } from "../domain/submission.ts";
import { type DayRange, dayCount } from "../domain/time.ts";
import type { Work } from "../domain/work.ts";
import { readSubmission, readTles } from "../formats/read-file.ts";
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

/**
 * The days that the programs suggest, with room for the plan windows that are reported. Where the
 * programs have no dates, those of the other files serve.
 */
function suggestedBy(all: readonly Submission[]): DayRange | undefined {
  const programs = all.filter(({ proposals }) => proposals.length > 0);
  const own = covering(programs.map(({ likelyHorizon }) => likelyHorizon));
  if (!own) return covering(all.map(({ likelyHorizon }) => likelyHorizon));
  const windows = unite(all.flatMap(({ reports }) => reports.flatMap((r) => r.planWindows ?? [])));
  const both = windows.length > 0 ? covering([own, daysSpanned(windows)]) : own;
  return both && dayCount(both) <= LIMITS.horizonDays ? both : own;
}

/** The first submission founds the plan, so it takes the options and the horizon of them all. */
function founding(
  all: readonly Submission[],
  { horizon, starTrackers }: PlanInput["options"],
): Submission {
  const [first] = all;
  const stated = horizon ?? covering(all.map(({ settings }) => settings.horizon));
  const likelyHorizon = suggestedBy(all);
  if (!stated && !likelyHorizon) {
    const message =
      "The files have no horizon, and no date that suggests one. Give the horizon's first and last day.";
    throw new InputError([{ code: "NO_PLAN", message }]);
  }
  const { starTrackers: _, ...withoutTrackers } = foundingObservatory(first);
  const settings = starTrackers
    ? first.settings
    : { ...first.settings, observatory: withoutTrackers };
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

/** The files as submissions to one plan. Those that only bring news come last. */
export function* readFiles({ files, options }: PlanInput): Work<Submission[]> {
  const read: Submission[] = [];
  const errors: UserError[] = [];
  const { useSpikeWindows } = options;
  for (const file of files) {
    const submission = yield* readSubmission(file, { useSpikeWindows });
    if (submission.ok) read.push(submission.value);
    else errors.push(...submission.errors);
  }
  for (const [i, content] of options.tles.entries()) {
    const submission = yield* readTles({ name: `tles[${i}]`, content });
    if (submission.ok) read.push(submission.value);
    else errors.push(...submission.errors.map((e) => ({ ...e, code: "INVALID_INPUT" as const })));
  }
  if (errors.length > 0) throw new InputError(errors);

  const isNews = ({ proposals, reports, tles = [] }: Submission): number =>
    Number(proposals.length === 0 && reports.length + tles.length > 0);
  if (read.every(isNews)) {
    const what = read[0].tles
      ? "has element sets. Give a file of visits"
      : "reports on visits. Give the file that holds them";
    throw new InputError([
      { code: "UNKNOWN_VISIT", message: `${files[0].name}: It only ${what} too.` },
    ]);
  }
  read.sort((a, b) => isNews(a) - isNews(b));
  return [founding(read, options), ...read.slice(1).map(withoutHorizon)];
}
