import { type GraphQLNamedType, isObjectType } from "graphql";

/** What a field costs, where a plain one costs 1. An interface's price holds for its types. */
export const PRICES: Readonly<Record<string, number>> = {
  "Plan.planFile": 100_000,
  "Plan.flowInSuitability": 100_000,
  "Plan.flowInWindows": 100_000,
  "PlanQuality.completionBound": 50_000,
  "Visit.closedStretches": 20_000,
  "Visit.whyNotPlanned": 10_000,
  "Plan.trackRecord": 10_000,
  "Plan.quality": 5000,
  "Scenario.planSince": 5000,
  "UpdateScenarioPayload.notKept": 5000,
  "ApplyScenarioPayload.notKept": 5000,
  "Query.stability": 5000,
  "Lrp.stability": 5000,
  "CommandResult.stability": 5000,
  "Visit.whyNot": 5000,
  "Visit.witness": 2500,
  "Visit.suitabilityByConstraint": 2500,
  "Plan.load": 2000,
  "Plan.overload": 2000,
  "Plan.overloadHours": 2000,
  "Plan.visits": 2000,
  "Visit.dailyRoll": 1000,
  "Visit.usableOrbits": 500,
  "LinkSet.conflict": 500,
  "LinkSet.whyUnschedulable": 500,
  "LinkSet.guaranteedWindowDays": 500,
  "Visit.scores": 500,
  "Plan.moves": 500,
};

const COMMAND_PRICE = 10_000;
/** GraphQL answers these itself and cannot be paused meanwhile, so fewer of them fit in a query. */
const INTROSPECTION_PRICE = 5;
const CHARACTERS_PER_COST = 32;

// An actor's budget is also charged for these. A unit of cost is about a microsecond's work.
export const REQUEST_PRICE = 1000;
export const BYTES_PER_COST = 100;
export const COST_PER_MS = 1000;

/** An actor runs only a few reads at once that cost more than this. */
export const COSTLY = 50_000;

/** How many items a list that has no pages is expected to have. */
export const USUAL_LENGTHS: Readonly<Record<string, number>> = {
  "Visit.dailyRoll": 400,
  "Visit.usableOrbits": 400,
  "Visit.suitability": 30,
  "ConstraintSuitability.intervals": 30,
  "Plan.load": 80,
  "__Schema.types": 200,
  "__Type.fields": 10,
};

export const USUAL_LENGTH = 3;

/**
 * The pages inside a list, such as each proposal's visits, are seldom full, and nor is the list. An
 * estimate that is too low does no harm, as the meter counts what they really hold.
 */
export const USUAL_INNER_PAGE = 1;

/** For an alias or a string in the answer. It bounds the answer's size. */
export const priceOfText = ({ length }: string): number => Math.floor(length / CHARACTERS_PER_COST);

export function priceOf(type: GraphQLNamedType, field: string): number {
  if (type.name === "Mutation" && field !== "__typename") return COMMAND_PRICE;
  if (type.name.startsWith("__")) return INTROSPECTION_PRICE;
  const owners = [type, ...(isObjectType(type) ? type.getInterfaces() : [])];
  return Math.max(...owners.map(({ name }) => PRICES[`${name}.${field}`] ?? 1));
}
