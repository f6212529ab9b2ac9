/** The sizes past which input is refused. Each is far above real use. */
export const LIMITS = {
  horizonDays: 3660,
  fileBytes: 32 * 1024 * 1024,
  visitsInLinkSet: 500,
  visitsInProposal: 10_000,
  /** Of those still to fly: twenty cycles of Hubble. */
  visitsInPlan: 50_000,
  constraintsOnVisit: 1000,
  orbitsOfVisit: 1000,
  /** Characters in a name, a title or a reason. */
  textLength: 2000,
  /** Characters in the text of a requirement, which may list every visit of a link set. */
  requirementLength: 20_000,
  /** A shorter PERIOD would cut a long horizon into too many pieces. */
  leastPeriodSeconds: 600,
  /** Turns of all the PERIODs of one link set within the horizon. */
  periodsInLinkSet: 1_000_000,
  commandsInBatch: 10_000,
  scenarios: 20,
  commandsInScenario: 1000,
  /** A scenario keeps each file that it imports, to read it again when the plan has moved on. */
  scenarioBytes: 64 * 1024 * 1024,
} as const;
