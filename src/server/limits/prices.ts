import { type GraphQLNamedType, isObjectType } from "graphql";

/** What a field costs, where a plain one costs 1. An interface's price holds for its types. */
export const PRICES: Readonly<Record<string, number>> = {
  "Plan.planFile": 100_000,
  "Plan.flowInSuitability": 100_000,
  "Plan.flowInWindows": 100_000,
  "Query.stability": 5000,
  "Lrp.stability": 5000,
  "CommandResult.stability": 5000,
  "Visit.whyNot": 5000,
  "Visit.witness": 2500,
  "Visit.suitabilityByConstraint": 2500,
  "Plan.load": 2000,
  "Plan.overload": 2000,
  "Plan.visits": 2000,
  "Visit.dailyRoll": 1000,
  "LinkSet.conflict": 500,
  "LinkSet.whyUnschedulable": 500,
  "LinkSet.guaranteedWindowDays": 500,
  "Visit.scores": 500,
  "Plan.moves": 500,
};

const COMMAND_PRICE = 10_000;

/** How many items a list that has no pages is expected to have. */
export const USUAL_LENGTHS: Readonly<Record<string, number>> = {
  "Visit.dailyRoll": 400,
  "Visit.suitability": 30,
  "ConstraintSuitability.intervals": 30,
  "Plan.load": 80,
  "__Schema.types": 200,
  "__Type.fields": 10,
};

export const USUAL_LENGTH = 3;

/** A page inside a list, such as each visit's moves, is seldom full. */
export const USUAL_INNER_PAGE = 25;

export function priceOf(type: GraphQLNamedType, field: string): number {
  if (type.name === "Mutation" && field !== "__typename") return COMMAND_PRICE;
  const owners = [type, ...(isObjectType(type) ? type.getInterfaces() : [])];
  return Math.max(...owners.map(({ name }) => PRICES[`${name}.${field}`] ?? 1));
}
