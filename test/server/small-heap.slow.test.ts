// The largest requests at their real size, against a process with a heap of 512 MB.
import { expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { temporaryFile } from "../store/support.ts";
import { ANOTHER_PROPOSAL, LINKED_PAIR, PLANNER, READER, TOKENS } from "../support/server.ts";
import { clientOf, JSON_POST } from "../support/server-client.ts";
import { startInstance } from "../support/server-process.ts";
import { aliases, commandBody, holds, listOf, overLimit } from "../support/server-requests.ts";

async function startSmall() {
  const env = {
    NODE_OPTIONS: "--max-old-space-size=512",
    LONGRANGE_TOKENS: TOKENS.map(({ actor, role, token }) => `${actor}:${role}:${token}`).join(),
  };
  const { url } = await startInstance(["--store", temporaryFile()], { env });
  const [reader, planner] = [clientOf(url, READER), clientOf(url, PLANNER)];
  await planner.load(LINKED_PAIR);
  return { reader, planner };
}

it("refuses batches of 1.2 million, several at once, from a reader and from a planner", async () => {
  const { reader, planner } = await startSmall();
  const body = Buffer.from(commandBody("batch", holds(1_200_000)));
  expect(body.length).toBeGreaterThan(35_000_000);
  const answers = await Promise.all(
    [reader, planner, reader, planner, reader, planner].map(({ http }) =>
      http("/graphql", { body, headers: JSON_POST }),
    ),
  );
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(413));
  expect(await reader.revision()).toBe(1);
});

it("refuses a dry run of a table of 200,000 visits, and names the limit", async () => {
  const { planner } = await startSmall();
  const rows = listOf(200_000, (n) => `${2 + Math.floor(n / 1000)},V${n % 1000},1,${n % 360},30`);
  const text = ["proposal,visit,orbits,ra,dec", ...rows].join("\n");
  const { data } = await planner.command("importFile", { name: "visits.csv", text, dryRun: true });
  expect(data.result.userErrors).toMatchObject([overLimit(/50,?000/)]);
});

it.each([
  ["plan.json", () => `{"proposals":[${"{},".repeat(10_000_000)}{}]}`],
  ["1.prop", () => `Proposal_ID: 1\n${"Visit_Number: 1\n".repeat(1_500_000)}`],
])("refuses a %s of millions of tiny parts", async (name, text) => {
  const { planner } = await startSmall();
  const { data } = await planner.command("importFile", { name, text: text() });
  expect(data.result.userErrors).toMatchObject([{ code: "LIMIT_EXCEEDED" }]);
});

it("lets the largest file through as base64, and no larger", async () => {
  const { planner } = await startSmall();
  const importOf = async (bytes: number, rest = {}) => {
    const file = Buffer.alloc(bytes, " ");
    file.write(JSON.stringify(ANOTHER_PROPOSAL));
    return planner.command("importFile", {
      name: "a.json",
      base64: file.toString("base64"),
      ...rest,
    });
  };
  expect((await importOf(LIMITS.fileBytes + 1)).data.result.userErrors).toMatchObject([
    { code: "LIMIT_EXCEEDED" },
  ]);
  const unknown = Object.fromEntries(listOf(50, (n) => [`column${n}`, n]));
  expect((await importOf(LIMITS.fileBytes, unknown)).message).toBe(
    'Variable "$input" got invalid value at "input"; Field "column0" is not defined by type "ImportFileInput".',
  );
  expect((await importOf(LIMITS.fileBytes)).data.result).toEqual({ revision: 2, userErrors: [] });
});

it("withholds an answer that would be 200 MB of text", async () => {
  const { reader, planner } = await startSmall();
  for (let n = 0; n < 200; n++) {
    const input = { visit: "1/01", reason: "x".repeat(2000) };
    await planner.send(n % 2 ? "releaseVisit" : "holdVisit", input);
  }
  const query = `{ changes(first: 1000) { nodes { ${aliases(500, "reason")} } } }`;
  expect(await reader.post(query)).toMatchObject(overLimit("The answer costs over"));
});
