import { LIMITS } from "../../domain/limits.ts";
import { didYouMean, quote } from "../../domain/problems.ts";
import type { Position, Target } from "../../domain/sky/target.ts";
import type { Work } from "../../domain/work.ts";
import type { Findings } from "../shared/findings.ts";
import type { Exposure, Warn } from "./exposures.ts";

/** Where a target is, as far as its file tells. */
export interface Whereabouts {
  readonly position?: Position;
  /** The name or number of the target that it is a small offset from. */
  readonly offsetFrom?: string;
  /** What the plan leaves out, as the end of a sentence about the target. */
  readonly caveat?: string;
}

export interface ListedTarget extends Whereabouts {
  readonly name: string;
  readonly number: string;
  readonly place: string;
}

export type TargetIndex = ReadonlyMap<string, ListedTarget>;

/** Lamps, darks and parallels, which leave the pointing free. */
const INTERNAL =
  /^(?:WAVE\w*|\w*FLAT|BIAS|DARK(?:-NM)?|NONE|ANY(?:-\w+)?|TUNGSTEN|DEUTERIUM|KSPOTS|INTERNAL)$/i;
/** Beyond this many, a search for a near miss costs more than it is worth. */
const MOST_SUGGESTED = 1000;

export const isInternalTarget = (name: string): boolean => INTERNAL.test(name);

/** By name in capitals, with each offset target at the position that it is offset from. */
export function* indexTargets(
  targets: readonly ListedTarget[],
  findings: Findings,
): Work<TargetIndex> {
  const index = new Map<string, ListedTarget>();
  const bases = new Map<string | undefined, Position | undefined>();
  for (const { name, number, position } of targets) {
    bases.set(name.toUpperCase(), position).set(number, position);
  }
  for (const target of targets) {
    const { name, place, offsetFrom } = target;
    const first = index.get(name.toUpperCase());
    if (first && name !== "") {
      findings.error(
        place,
        `The target ${quote(name)} is given twice. The first is at ${first.place}.`,
      );
    }
    if (name.length > LIMITS.textLength) {
      const message = `The name ${quote(name)} is longer than ${LIMITS.textLength} characters.`;
      findings.error(place, message, "LIMIT_EXCEEDED");
    }
    const position = target.position ?? bases.get(offsetFrom?.toUpperCase());
    index.set(name.toUpperCase(), { ...target, position });
    yield;
  }
  return index;
}

/** The targets that a visit's exposures point at, in order. */
export function targetsOf(
  exposures: readonly Exposure[],
  index: TargetIndex,
  warn: Warn,
): { targets: Target[]; hasUnplacedTarget: boolean } {
  const targets: Target[] = [];
  const seen = new Set<string>();
  let hasUnplacedTarget = false;
  for (const { targetName, place } of exposures) {
    const key = targetName.toUpperCase();
    const listed = key === "" ? undefined : index.get(key);
    if (seen.has(key) || (!listed && isInternalTarget(key))) continue;
    seen.add(key);
    const subject = `The target ${quote(targetName)}`;
    if (listed?.position) {
      targets.push({ name: listed.name, position: listed.position });
      if (listed.caveat) warn(listed.place, `${subject} ${listed.caveat}.`, "APPROXIMATED");
      continue;
    }
    hasUnplacedTarget = true;
    const why = listed ? (listed.caveat ?? "has no position") : "is not in the list of targets";
    const advice = listed || index.size > MOST_SUGGESTED ? "" : didYouMean(key, index.keys());
    const message = `${subject} ${why}, so its Sun, Moon and roll limits are not applied.${advice}`;
    warn(listed?.place ?? place, message, "NOT_READ");
  }
  return { targets, hasUnplacedTarget };
}
