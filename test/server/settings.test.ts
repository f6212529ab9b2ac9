import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { FLAGS, LIMIT_FLAGS } from "../../src/cli/serve/flags.ts";
import { serveSettings } from "../../src/cli/serve/settings.ts";
import { Source } from "../../src/cli/serve/source.ts";
import { DEFAULT_LIMITS } from "../../src/server/limits/limits.ts";
import { PRICES } from "../../src/server/limits/prices.ts";
import { fileOf, temporaryFile } from "../store/support.ts";

const settingsOf = (flags = {}, environment = {}) => serveSettings(new Source(flags, environment));

function problemsOf(flags = {}, environment = {}) {
  try {
    settingsOf(flags, environment);
  } catch (error) {
    return (error as Error).message.split("\n");
  }
  return [];
}

describe("the settings of serve", () => {
  it("have defaults", () => {
    expect(settingsOf()).toMatchObject({
      store: "longrange.db",
      server: { host: "127.0.0.1", port: 4000, tokens: [], limits: DEFAULT_LIMITS },
    });
  });

  it("come from a flag before a variable, and from LONGRANGE_PORT before PORT", () => {
    expect(settingsOf({}, { PORT: "1" }).server.port).toBe(1);
    expect(settingsOf({}, { PORT: "1", LONGRANGE_PORT: "2" }).server.port).toBe(2);
    expect(settingsOf({ port: "3" }, { LONGRANGE_PORT: "2" }).server.port).toBe(3);
    expect(
      settingsOf(
        { maxQueued: "5" },
        { LONGRANGE_PUBLISH_AT: "02:30", LONGRANGE_MAX_QUERY_DEPTH: "9" },
      ),
    ).toMatchObject({
      mostQueued: 5,
      server: { publishAt: 9000, limits: { ...DEFAULT_LIMITS, queryDepth: 9 } },
    });
  });

  it("keep the demo out of the environment's store", () => {
    expect(settingsOf({ demo: true }, { LONGRANGE_STORE: "real.db" }).store).toBe(
      ".longrange/demo.db",
    );
    expect(settingsOf({ demo: true, store: "mine.db" }).store).toBe("mine.db");
  });

  it("give each telescope's demo a store of its own", () => {
    expect(settingsOf({ demo: "JWST" })).toMatchObject({
      demo: "jwst",
      store: ".longrange/demo-jwst.db",
    });
    expect(problemsOf({ demo: "kepler" })).toEqual([
      '--demo: It must be hst or jwst, and is "kepler".',
    ]);
  });

  it("take a rescue folder, which the demo does not inherit", () => {
    const environment = { LONGRANGE_RESCUE_FOLDER: "rescued" };
    expect(settingsOf({}, environment).rescueFolder).toBe("rescued");
    expect(settingsOf({ demo: true }, environment).rescueFolder).toBeUndefined();
  });

  it("are all checked at once", () => {
    const flags = {
      port: "70000",
      publishAt: "24:00",
      maxBacklog: "0",
      jwtIssuer: "sso",
      tokensFile: temporaryFile(),
    };
    expect(problemsOf(flags, { LONGRANGE_LOG_LEVEL: "loud" })).toEqual([
      "--tokens-file: The file cannot be read: no such file or directory.",
      "--jwt-issuer: It needs a secret or a key to verify JWTs with.",
      '--port: It must be a port from 0 to 65535, and is "70000".',
      '--publish-at: It must be a time such as 02:30, and is "24:00".',
      'LONGRANGE_LOG_LEVEL: It must be one of debug, info, warn, error, silent, and is "loud".',
      '--max-backlog: It must be a whole number above 0, and is "0".',
    ]);
  });

  it("open the service to a network only for a true --allow-unauthenticated", () => {
    const problemsWith = (value?: string) =>
      problemsOf({ host: "0.0.0.0" }, { LONGRANGE_ALLOW_UNAUTHENTICATED: value });
    expect(problemsWith()).toEqual([expect.stringContaining("would let anyone")]);
    expect(problemsWith("false")).toEqual(problemsWith());
    expect(problemsWith("true")).toEqual([]);
  });

  it("take tokens from a file and from the environment", () => {
    const tokensFile = fileOf(
      "# Who may write, and why\r\nurn:team:planner:0123456789abcdef\r\n\r\n",
    );
    const environment = {
      LONGRANGE_TOKENS: "a:reader:aaaaaaaaaaaaaaaa, b:recorder:bbbbbbbbbbbbbbbb",
    };
    const { tokens } = settingsOf({ tokensFile }, environment).server;
    expect(tokens.map(({ actor, role }) => `${actor} ${role}`)).toEqual([
      "urn:team planner",
      "a reader",
      "b recorder",
    ]);
  });

  it.each([
    [{ LONGRANGE_TOKENS: "" }, "It holds no token."],
    [{ LONGRANGE_TOKENS: "SECRET-0123456789" }, "Entry 1 is not of the form ACTOR:ROLE:TOKEN."],
    [{ LONGRANGE_TOKENS: "a:reader:SECRET" }, "Entry 1 has a token of under 16 characters."],
    [{ LONGRANGE_TOKENS: "a:SECRET-0123456789:reader" }, "Entry 1 has a role that is none of"],
    [
      { LONGRANGE_TOKENS: "a:reader:SECRET-0123456789,b:planner:SECRET-0123456789" },
      "Entry 2 repeats",
    ],
    [{ LONGRANGE_JWT_SECRET: "SECRET" }, "The secret has under 32 bytes."],
    [{ LONGRANGE_JWT_SECRET_FILE: "SECRET" }, "The file cannot be read"],
  ])("refuse %o without showing it", (environment, words) => {
    const problems = problemsOf({}, environment).join();
    expect(problems).toContain(words);
    expect(problems).not.toMatch(/SECRET(?![_:])/);
  });

  it("take one sound key for JWTs", () => {
    expect(
      settingsOf({ jwtSecretFile: fileOf(`${"s".repeat(32)}\n`), jwtAudience: "plan" }).server.jwt,
    ).toMatchObject({ audience: "plan" });
    expect(problemsOf({ jwtKeyFile: fileOf("text"), jwtJwksFile: fileOf("{}") })).toEqual([
      "--jwt-key-file: It is not a public key or a certificate in PEM form.",
      '--jwt-jwks-file: It is not a JSON Web Key Set, such as {"keys": [...]}.',
      "Give only one of --jwt-key-file and --jwt-jwks-file.",
    ]);
  });
});

it("has every flag, limit and price in the manual", () => {
  const lines = ["operation", "limits"]
    .map((page) => readFileSync(`docs/${page}.md`, "utf8"))
    .join("\n")
    .replace(/(\d),(?=\d)/g, "$1")
    .split("\n");
  const expectRow = (...cells: string[]) =>
    expect(
      lines.some((line) => cells.every((cell) => line.includes(cell))),
      cells.join(),
    ).toBe(true);
  for (const [flag] of Object.values(FLAGS).flat()) expectRow(`\`--${flag.split(" ")[0]}`);
  for (const [limit, [flag]] of Object.entries(LIMIT_FLAGS))
    expectRow(flag, `| ${DEFAULT_LIMITS[limit]} `);
  for (const [field, price] of Object.entries(PRICES))
    expectRow(field.split(".")[1], `| ${price} |`);
});
