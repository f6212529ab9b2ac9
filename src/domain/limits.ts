/** The sizes past which input is refused. Each is far above real use. */
export const LIMITS = {
  horizonDays: 3660,
  fileBytes: 32 * 1024 * 1024,
  visitsInLinkSet: 1000,
  visitsInProposal: 10_000,
  constraintsOnVisit: 1000,
  orbitsOfVisit: 1000,
  /** Characters in a name, a title or a reason. */
  textLength: 2000,
  /** Characters in the text of a requirement, which may list every visit of a link set. */
  requirementLength: 20_000,
  /** A shorter PERIOD would cut a long horizon into too many pieces. */
  leastPeriodSeconds: 600,
  commandsInBatch: 1000,
} as const;
