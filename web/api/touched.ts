// Links stay within a proposal, so a command on one visit can change no row outside its proposal.
import { proposalOf } from "../lib/words.ts";
import type { Change } from "./change-stream.ts";

const PLAN_WIDE = [
  "importFile",
  "submitProposal",
  "publishLrp",
  "changeSettings",
  "adoptRules",
  "updateOrbit",
  "optimizePlan",
  "applyScenario",
  "batch",
];

const touched = new Map<number, readonly string[]>();

export function noteChange({ revision, command, events }: Change): void {
  const visits = events.nodes.flatMap((event) => event.visitId ?? []);
  if (command === "setCapacity") touched.set(revision, []);
  else if (!PLAN_WIDE.includes(command) && visits.length === events.totalCount)
    touched.set(revision, visits.map(proposalOf));
}

export const forgetChanges = (): void => touched.clear();

/** The proposals whose visits may differ between two revisions, or undefined if any may. */
export function proposalsTouched(one: number, other: number): Set<string> | undefined {
  const proposals = new Set<string>();
  for (let revision = Math.max(one, other); revision > Math.min(one, other); revision--) {
    const some = touched.get(revision);
    if (!some) return undefined;
    for (const proposal of some) proposals.add(proposal);
  }
  return proposals;
}
