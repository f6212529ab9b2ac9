// Programs written against a release keep working. The folder 0.1.0 holds what that release
// printed and exported, and is never edited.
import { readdirSync, readFileSync } from "node:fs";
import {
  BreakingChangeType,
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  parse,
  validate,
} from "graphql";
import { describe, expect, it } from "vitest";
import * as library from "../../src/index.ts";
import { longrange, ROOT, run } from "../cli/run.ts";
import { READER, serve, servePair, TOKENS } from "../support/server.ts";
import { sharedPath, sharedText, withSharedData } from "../support/shared-data.ts";

const FOLDER = `${ROOT}test/released/0.1.0/`;
const released = (name: string) => readFileSync(FOLDER + name, "utf8");
/** Another test holds this file to the schema that is served. */
const present = buildSchema(readFileSync(`${ROOT}schema.graphql`, "utf8"));

describe("the released schema", () => {
  const schema = buildSchema(released("schema.graphql"));

  it("has had no breaking change", () => {
    expect(findBreakingChanges(schema, present)).toEqual([]);
    // The other way round there are many, so the comparison can fail.
    expect(findBreakingChanges(present, schema).map(({ type }) => type)).toContain(
      BreakingChangeType.FIELD_REMOVED,
    );
  });

  it("has the same defaults", () => {
    const changes = findDangerousChanges(schema, present);
    expect(
      changes.filter(({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE),
    ).toEqual([]);
  });
});

withSharedData("the contract's operations", () => {
  it("all validate", () => {
    const names = readdirSync(sharedPath("contract")).filter((name) => name.endsWith(".graphql"));
    expect(names.length).toBeGreaterThan(1);
    const document = parse(names.map((name) => sharedText(`contract/${name}`)).join("\n"));
    expect(validate(present, document).map(({ message }) => message)).toEqual([]);
  });
});

/** What a script relies on in a command's help: its flags, their choices, defaults and variables. */
function promisesIn(help: string): string[] {
  const entries = help.split(/\n(?= {2}\S|\S)/).filter((entry) => entry.startsWith("  "));
  return entries.flatMap((entry) => {
    const [term, ...rest] = entry.trim().split(/ {2,}/);
    // A value may be renamed, and a switch may gain one that can be left out.
    const name = term.startsWith("-")
      ? term.replace(/<[^>]*>/, "<>").replace(/ \[.*\]/, "")
      : "argument";
    const text = rest.join(" ").replace(/\s+/g, " ");
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
    const others = text.match(/default: (?:"[^"]*"|[\w.$]+)|env: \w+/g) ?? [];
    return [name, ...[...choices, ...others].map((each) => `${name} ${each}`)];
  });
}

const argumentsIn = (help: string) =>
  help
    .split("\n")[0]
    .split("[options]")[1]
    .replace(/[\w-]+/g, "")
    .split(" ")
    .filter(Boolean);

describe("the released command line", () => {
  it.each(readdirSync(`${FOLDER}help`).map((name) => name.replace(".txt", "")))(
    "%s takes what it took",
    async (command) => {
      const [before, { stdout: now }] = [
        released(`help/${command}.txt`),
        await longrange([command, "--help"]),
      ];
      expect(now).toContain(`Usage: longrange ${command} `);
      expect(promisesIn(before).length).toBeGreaterThan(1);
      expect(promisesIn(before).filter((each) => !promisesIn(now).includes(each))).toEqual([]);
      const needed = (help: string) => argumentsIn(help).filter((each) => each.startsWith("<"));
      expect(needed(now).length).toBeLessThanOrEqual(needed(before).length);
      expect(argumentsIn(now).length).toBeGreaterThanOrEqual(argumentsIn(before).length);
    },
  );

  it("imports the plan that it exported, and keeps each table's columns in their places", async () => {
    const { server, service } = await serve();
    const cli = (...args: string[]) => longrange(args, { LONGRANGE_URL: server.url });
    expect(await cli("import", `${FOLDER}exported-plan.json`)).toMatchObject({ status: 0 });
    expect(service.history.present.visitIds()).toEqual(["90210/01", "90210/02", "90210/03"]);
    for (const [table, header] of Object.entries<string>(JSON.parse(released("headers.json")))) {
      const columns = header.split(",");
      const { stdout } = await cli("export", table);
      expect(stdout.split(/\r?\n/)[0].split(",").slice(0, columns.length)).toEqual(columns);
    }
  });
});

describe("the released library", () => {
  it("has its exports", () => {
    expect(Object.keys(library)).toEqual(
      expect.arrayContaining(["explainVisit", "InputError", "planFiles"]),
    );
  });

  it("has types that a program of that time compiles against", async () => {
    const compiler = `${ROOT}node_modules/typescript/bin/tsc`;
    expect(await run(process.execPath, [compiler, "-p", "test/released"])).toMatchObject({
      stdout: "",
      status: 0,
    });
  });
});

describe("the released routes", () => {
  const QUERY = "/graphql?query={__typename}";

  it("answer as they did, and ask for a token where they did", async () => {
    const { server } = await servePair({ tokens: TOKENS, pageFolder: `${ROOT}dist/web` });
    const answer = async (path: string, headers = {}) => {
      const reply = await fetch(server.url + path, { headers });
      await reply.arrayBuffer();
      return [path, reply.status, reply.ok && reply.headers.get("content-type")?.split(";")[0]];
    };
    const token = { authorization: `Bearer ${READER}` };
    expect([
      await answer("/"),
      await answer("/graphql", { accept: "text/html" }),
      await answer("/health"),
      await answer("/ready"),
      await answer("/metrics"),
      await answer("/metrics", token),
      await answer(QUERY),
      await answer(QUERY, { ...token, accept: "application/json" }),
      await answer(QUERY, { ...token, accept: "text/event-stream" }),
    ]).toEqual([
      ["/", 200, "text/html"],
      ["/graphql", 200, "text/html"],
      ["/health", 200, "application/json"],
      ["/ready", 200, "application/json"],
      ["/metrics", 401, false],
      ["/metrics", 200, "text/plain"],
      [QUERY, 401, false],
      [QUERY, 200, "application/json"],
      [QUERY, 200, "text/event-stream"],
    ]);
  });

  it("include each metric", async () => {
    const { server } = await servePair();
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    expect(
      released("metrics.txt")
        .split("\n")
        .filter((line) => !metrics.includes(line)),
    ).toEqual([]);
  });
});
