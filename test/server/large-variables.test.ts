import fc from "fast-check";
import {
  type GraphQLInputType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  parse,
} from "graphql";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { finish } from "../../src/domain/work.ts";
import { schema } from "../../src/schema/schema.ts";
import { withCheckedVariables } from "../../src/server/graphql/large-variables.ts";
import { PLANNER as CALLER } from "../support/harness.ts";
import { READER, RECORDER, servePair, TOKENS } from "../support/server.ts";
import { holds, listOf, mutationOf, overLimit } from "../support/server-requests.ts";

const MUTATIONS = Object.values(schema.getMutationType()?.getFields() ?? {});
const SCALARS = { Int: 1, Float: 1.5, Boolean: true };

/** A value of a type. With `spoil`, optional fields are filled in, and it may change any part. */
function sampleOf(type: GraphQLInputType, choose = (_: number) => 0, spoil = (value) => value) {
  const inner = getNullableType(type);
  const sample = (of: GraphQLInputType) => sampleOf(of, choose, spoil);
  if (isListType(inner)) return spoil(listOf(choose(3), () => sample(inner.ofType)));
  if (isEnumType(inner)) return spoil(inner.getValues()[0].name);
  if (!isInputObjectType(inner)) return spoil(SCALARS[inner.name] ?? "text");
  const all = Object.values(inner.getFields());
  const fields = inner.isOneOf
    ? [all[choose(all.length)]]
    : all.filter((field) => isNonNullType(field.type) || choose(2) === 1);
  return spoil(Object.fromEntries(fields.map((field) => [field.name, sample(field.type)])));
}

it("checks large variables as GraphQL itself would", () => {
  const verdicts = new Set<boolean>();
  const nested = MUTATIONS.filter(({ name }) => /batch|submit|addCon/.test(name));
  fc.assert(
    fc.property(fc.constantFrom(...nested), fc.gen(), ({ name, args }, gen) => {
      const choose = (count: number) => gen(fc.noBias, fc.nat(count - 1));
      const spoil = (value) =>
        choose(40) < 39 ? value : [null, [value], { odd: value }, 1.5, [[]]][choose(5)];
      const document = parse(mutationOf(name));
      const variableValues = { input: sampleOf(args[0].type, choose, spoil) };
      const coerced = (given: { document; variableValues? }) =>
        getVariableValues(
          schema,
          getOperationAST(given.document)?.variableDefinitions ?? [],
          given.variableValues,
        ).coerced;
      function inSteps() {
        try {
          return coerced(
            finish(withCheckedVariables({ schema, document, variableValues }, CALLER)),
          );
        } catch (error) {
          expect(error).toMatchObject({ extensions: { code: "BAD_USER_INPUT" } });
          return undefined;
        }
      }
      const expected = coerced({ document, variableValues });
      expect(inSteps()).toEqual(expected);
      verdicts.add(expected === undefined);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(verdicts.size).toBe(2);
});

describe("a large batch", () => {
  const withFault = { commands: [...holds(1000).commands, { holdVisit: { visit: true } }] };

  it("is told where its fault is", async () => {
    expect(await (await servePair()).command("batch", withFault)).toMatchObject({
      status: 400,
      message:
        'Variable "$input" got invalid value at "input.commands[1000].holdVisit.visit"; ID cannot represent value: true',
    });
  });

  it("is refused for a reader's role before it is checked", async () => {
    const { as } = await servePair({ tokens: TOKENS });
    const { data } = await as(READER).command("batch", withFault);
    expect(data.result.userErrors).toMatchObject([{ code: "FORBIDDEN" }]);
  });

  it("is not checked beyond its first 1,000 errors", async () => {
    const commands = listOf(1500, () => ({ holdVisit: { visit: "2/01" } }));
    const { userErrors } = (await (await servePair()).command("batch", { commands })).data.result;
    expect(userErrors).toHaveLength(1001);
    expect(userErrors[1000]).toMatchObject(overLimit("After 1000 errors"));
  });

  it("is told the limit in plain words", async () => {
    const { data } = await (await servePair()).command("batch", holds(LIMITS.commandsInBatch + 1));
    expect(data.result.userErrors).toMatchObject([
      overLimit("The batch has 10001 commands, where the most is 10000."),
    ]);
  });
});

it("refuses every mutation of the schema to a reader, and all but four to a recorder", async () => {
  const { as } = await servePair({ tokens: TOKENS });
  async function allowedTo(token: string) {
    const allowed = [];
    for (const { name, args } of MUTATIONS) {
      const { data } = await as(token).command(name, sampleOf(args[0].type));
      if (data.result.userErrors[0]?.code !== "FORBIDDEN") allowed.push(name);
    }
    return allowed.sort();
  }
  expect(await allowedTo(READER)).toEqual([]);
  expect(await allowedTo(RECORDER)).toEqual([
    "batch",
    "importFile",
    "recordExecutionTime",
    "retractExecution",
  ]);
});
