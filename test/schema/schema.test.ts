import { readFileSync } from "node:fs";
import type DataLoader from "dataloader";
import { isEnumType, isScalarType, Kind, parse, printSchema, subscribe, validate } from "graphql";
import { expect, it, vi } from "vitest";
import { createContext } from "../../src/schema/context.ts";
import { schema } from "../../src/schema/schema.ts";
import { day, PLANNER, serviceWith, startService } from "../support/harness.ts";
import { sharedText, withSharedData } from "../support/shared-data.ts";

const batches = vi.hoisted((): number[] => []);

vi.mock("dataloader", async (original) => {
  const { default: Real } = await original<{ default: typeof DataLoader }>();
  return {
    default: class extends Real<unknown, unknown> {
      constructor(load) {
        super((keys) => batches.push(keys.length) && load(keys));
      }
    },
  };
});

it("is as schema.graphql says; `npm run schema` writes that file", () => {
  expect(`${printSchema(schema)}\n`).toBe(
    readFileSync(new URL("../../schema.graphql", import.meta.url), "utf8"),
  );
});

it("describes every type, field, argument and value", () => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));
  const undescribed = types.flatMap((type) => {
    const members = isEnumType(type)
      ? type.getValues()
      : isScalarType(type)
        ? []
        : Object.values(type.getFields());
    const all = [type, ...members, ...members.flatMap((member) => member.args ?? [])];
    return all.filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`);
  });
  expect(undescribed).toEqual([]);
});

it("loads 60 visits' branches, their moves' visits and their 30 suitabilities in a batch each", async () => {
  const { query } = await serviceWith(
    Array.from({ length: 60 }, (_, i) => ({
      requirements: i % 2 ? [`AFTER ${String(i).padStart(2, "0")}`] : [],
    })),
  );
  batches.length = 0;
  await query(
    "{ plan { visits { nodes { suitability { start } linkSet { proven visits { suitability { end } } } moves { nodes { visit { id } } } } } } }",
  );
  expect(batches).toEqual([60, 60, 30]);
});

it.each([
  [
    'between: { start: "2027-02-01", end: "2027-09-01T06:00:00Z" }',
    "BETWEEN 01-FEB-2027 AND 01-SEP-2027:06:00:00",
  ],
  ['afterDate: "2027.032"', "AFTER 01-FEB-2027"],
  ['beforeDate: "Aug 5, 2027"', "BEFORE 05-AUG-2027"],
  ['afterVisit: { visit: "2" }', "AFTER 02"],
  ['afterVisit: { visit: "02", by: { minDays: 0.5, maxDays: 3 } }', "AFTER 02 BY 12H TO 3D"],
  ['group: { visits: ["01", "02"], withinDays: 4 }', "GROUP 01,02 WITHIN 4D"],
  ['sequence: { visits: ["01", "02"], withinDays: 4 }', "SEQ 01,02 WITHIN 4D"],
  ["orient: { from: 350, to: 10.5 }", "ORIENT 350D TO 10.5D"],
  ['orientFromVisit: { visit: "02", from: -5, to: 5 }', "ORIENT -5D TO 5D FROM 02"],
  ["orientFromNominal: { from: -3, to: 3 }", "ORIENT -3D TO 3D FROM NOMINAL"],
  ['sameOrientAs: "02"', "SAME ORIENT AS 02"],
  ["phase: { from: 0.9, to: 0.1 }", "PHASE 0.9 TO 0.1"],
  ["cvz: true", "CVZ"],
  ["onHold: {}", "ON HOLD"],
])("takes the typed constraint { %s }", async (typed, text) => {
  const { query } = await startService();
  const { submitProposal, addConstraint } = await query(`mutation {
    changeSettings(input: { horizon: { firstDay: "2027-01-01", lastDay: "2027-12-31" } }) { revision }
    submitProposal(input: { proposal: { id: "1", visits: [
      { id: "01", orbits: 1, target: { ra: 100, dec: 62 }, constraints: [{ period: { days: 3, zeroPhaseHjd: 2450000 } }] }
      { id: "02", orbits: 1 }
    ] } }) { userErrors { message } }
    addConstraint(input: { visit: "1/01", constraint: { ${typed} }, allowUnschedulable: true }) { userErrors { message } constraint { text } }
  }`);
  expect([submitProposal, addConstraint]).toEqual([
    { userErrors: [] },
    { userErrors: [], constraint: { text } },
  ]);
});

it("resumes a subscription to moves from a revision, and goes on live", async () => {
  const { service, send } = await serviceWith([{}, {}]);
  await send("holdVisit", { visit: "1/01" });
  const document = parse("subscription { moves(afterRevision: 1, reason: HELD) { visit { id } } }");
  const stream = (await subscribe({
    schema,
    document,
    contextValue: createContext(service, PLANNER),
  })) as AsyncGenerator;
  expect((await stream.next()).value.data.moves.visit.id).toBe("1/01");
  const live = stream.next();
  await send("releaseVisit", { visit: "1/01" });
  await send("holdVisit", { visit: "1/02" });
  expect((await live).value.data.moves.visit.id).toBe("1/02");
  const waiting = stream.next();
  await stream.return(undefined);
  expect((await waiting).done).toBe(true);
});

withSharedData("the contract", () => {
  it("validates, and every operation of it runs", async () => {
    const source = sharedText("contract/operations.graphql");
    const document = parse(source);
    expect(validate(schema, document)).toEqual([]);

    const { query, service } = await startService();
    const about = { id: "90001/02", day: "2027-08-28" };
    const variables = {
      ImportFile: {
        name: "plan-file.json",
        base64: Buffer.from(sharedText("contract/plan-file.json")).toString("base64"),
      },
      AddConstraint: { visit: "90001/01", requirement: "AFTER 15-AUG-2027" },
      RemoveConstraint: { constraint: "90001/01:2" },
      RecordExecutionTime: { visit: "90001/03", start: "2027-03-01T10:00:00Z", orient: 5 },
      FixOrientAngle: { visit: "90001/01", angle: 200 },
      SetCapacity: { firstDay: day(10), lastDay: day(12), orbitsPerDay: 0 },
      PublishLrp: { from: day(5) },
      Stability: { from: { revision: 1 } },
    };
    const operations = document.definitions.filter(
      (definition) => definition.kind === Kind.OPERATION_DEFINITION,
    );
    const answers = {};
    for (const { operation, name } of operations.filter(
      ({ operation }) => operation !== "subscription",
    )) {
      const revision = service.history.revision;
      [answers[name.value]] = Object.values(
        await query(source, variables[name.value] ?? about, name.value),
      );
      if (operation === "mutation")
        expect(answers[name.value], name.value).toMatchObject({
          userErrors: [],
          revision: revision + 1,
        });
    }
    expect(answers).toMatchObject({
      PublishLrp: { lrp: { number: 1, revision: 7 } },
      Visits: {
        visits: {
          totalCount: 3,
          nodes: [{ assignedOrient: 200 }, { assignedOrient: 200 }, { status: "EXECUTED" }],
        },
      },
      Witness: { visit: { witness: [{ orient: 200 }, { orient: 200 }] } },
      WhyNot: { visit: { whyNot: null } },
    });

    const contextValue = createContext(service, PLANNER);
    const changes = (await subscribe({
      schema,
      document,
      operationName: "Changes",
      variableValues: { afterRevision: 6 },
      contextValue,
    })) as AsyncGenerator;
    expect((await changes.next()).value.data).toEqual({
      changes: { revision: 7, command: "publishLrp", actor: "planner" },
    });
    await changes.return(undefined);
  });
});
