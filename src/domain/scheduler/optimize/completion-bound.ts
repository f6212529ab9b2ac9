// A lower bound on the mean day on which programs are complete, whatever their windows.
import type { Day } from "../../time.ts";
import type { Work } from "../../work.ts";

/** An unflown visit: its size in the units of load, and its first and last suitable day. */
export interface Job {
  readonly parts: number;
  readonly firstDay: Day;
  readonly lastDay: Day;
}

export interface ProgramOfJobs {
  /** The day of its last flight so far. */
  readonly flownUntil: Day;
  readonly jobs: readonly Job[];
}

/** What a plan can hold from its planning date up to the end of a week. */
export interface Room {
  readonly lastDay: Day;
  readonly parts: number;
}

const readyDayOf = ({ flownUntil, jobs }: ProgramOfJobs): Day =>
  jobs.reduce((day, { firstDay }) => Math.max(day, firstDay), flownUntil);

const partsOfJobs = (jobs: readonly Job[], counts: (job: Job) => boolean): number =>
  jobs.reduce((sum, job) => sum + (counts(job) ? job.parts : 0), 0);

/**
 * By any day, a plan can complete no more programs than this: of those whose visits have all had a
 * suitable day, the smallest, in the room that is left by the visits that cannot wait. A visit counts
 * at the middle of its window, so the room runs on for half a window. Links are ignored.
 *
 * `others` take room, and are in no program that counts. `rooms` has each week up to the horizon's end.
 */
export function* completionBound(
  programs: readonly ProgramOfJobs[],
  others: readonly Job[],
  rooms: readonly Room[],
  windowDays: number,
): Work<number> {
  const readyDays = programs.map(readyDayOf);
  const everyJob = [...others, ...programs.flatMap(({ jobs }) => jobs)];
  let total = 0;
  let complete = 0;
  let day = readyDays.reduce((a, b) => Math.min(a, b));
  for (const room of rooms) {
    const canWait = ({ lastDay }: Job): boolean => lastDay > room.lastDay;
    const isLast = room === rooms.at(-1);
    const free = isLast ? Infinity : room.parts - partsOfJobs(everyJob, (job) => !canWait(job));
    const smallestFirst = programs
      .map(({ jobs }, i) => ({ readyDay: readyDays[i], parts: partsOfJobs(jobs, canWait) }))
      .sort((a, b) => a.parts - b.parts);
    // A middle may fall on half a day, which counts here as the day before.
    const lastDay = isLast ? Infinity : room.lastDay - Math.floor(windowDays / 2);
    for (; day <= lastDay && complete < programs.length; day++) {
      let [count, used] = [0, 0];
      for (const { readyDay, parts } of smallestFirst) {
        if (readyDay > day) continue;
        used += parts;
        if (parts > 0 && used > free) break;
        count++;
      }
      total += day * Math.max(0, count - complete);
      complete = Math.max(complete, count);
    }
    yield;
  }
  return total / programs.length;
}
