// A revision is stamped by the clock of the instance that made it, and that clock may be wrong.
import type { Commit } from "../../domain/commit.ts";
import { countWhile } from "../../domain/count-while.ts";
import type { Warning } from "../../domain/problems.ts";
import { sayInstant } from "../../domain/words.ts";

/** How far two good clocks may differ, in milliseconds. */
const SKEW_MS = 60_000;

const sayTime = (at: number): string => `${sayInstant(Math.floor(at / 1000))} UTC`;

/** The time to give a revision. Times rise, unless that would hand a wrong one on. */
export function stampAfter(
  previous: Commit | undefined,
  now: number,
): { at: number; warnings: Warning[] } {
  if (!previous || previous.at <= now + SKEW_MS)
    return { at: Math.max(now, (previous?.at ?? 0) + 1), warnings: [] };
  const message = `Revision ${previous.revision} is stamped ${sayTime(previous.at)}, and it is now ${sayTime(now)}. One of the two clocks is wrong.`;
  return { at: now, warnings: [{ code: "CLOCK_WRONG", message }] };
}

/** The most revisions whose times rise and are not in the future. Of two that disagree, the later. */
function rightlyStamped(commits: readonly Commit[], now: number): Commit[] {
  const ends: Commit[] = [];
  const before = new Map<Commit, Commit | undefined>();
  for (const commit of commits) {
    if (commit.at > now + SKEW_MS) continue;
    const length = countWhile(ends, ({ at }) => at <= commit.at);
    before.set(commit, ends[length - 1]);
    ends[length] = commit;
  }
  const run: Commit[] = [];
  for (let commit = ends.at(-1); commit; commit = before.get(commit)) run.push(commit);
  return run.reverse();
}

/** The last revision made by a time. One with a wrong stamp counts from just after the one before. */
export function revisionAt(commits: readonly Commit[], time: number, now: number): number {
  const isInOrder = commits.every(({ at }, i) => at <= (commits[i + 1]?.at ?? now + SKEW_MS));
  const right = isInOrder ? commits : rightlyStamped(commits, now);
  const count = countWhile(right, ({ at }) => at <= time);
  const last: Commit | undefined = right[count - 1];
  if (last?.at === time) return last.revision;
  return (right[count]?.revision ?? commits.length + 1) - 1;
}

/** A sentence for each run of revisions whose times cannot be right. */
export function wrongClocks(commits: readonly Commit[], now: number): string[] {
  const right = [0, ...rightlyStamped(commits, now).map(({ revision }) => revision)];
  return right.flatMap((revision, i) => {
    const [first, last] = [revision + 1, (right[i + 1] ?? commits.length + 1) - 1];
    if (first > last) return [];
    const which = first === last ? `Revision ${first} was` : `Revisions ${first} to ${last} were`;
    return `${which} stamped by a wrong clock, which read ${sayTime(commits[first - 1].at)}. A read by time takes that as just after revision ${revision}.`;
  });
}
