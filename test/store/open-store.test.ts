import { describe, expect, it } from "vitest";
import { StoreUnavailable } from "../../src/store/event-store.ts";
import { openStore } from "../../src/store/open-store.ts";
import { parseServerUrl, unavailableAt } from "../../src/store/server-url.ts";

describe("a store's URL", () => {
  it("is refused with an unknown scheme", async () => {
    await expect(openStore("mysql://me:sesame@db/plan")).rejects.toEqual(
      new StoreUnavailable(
        'A store is a file path, a postgres:// URL or an esdb:// URL, and "mysql://" is none of these.',
      ),
    );
  });

  it.each([
    "postgres:/me:sesame@db/plan",
    "postgres://me:12/sesame@db/plan",
    "postgres://me:12?sesame@db/plan",
    "postgres://me:open@sesame@db/plan",
    "postgres://me:sesame%@db/plan",
    "postgres://me:sesame/plan",
    "esdb://me:open#sesame@db",
  ])("is refused without being quoted if it is %s", (url) => {
    expect(() => parseServerUrl(url, "schema")).toThrow(
      new StoreUnavailable(
        "The store's URL is malformed. Write it as scheme://user:password@host:port, and percent-encode any space, %, @, /, ? or # in the password.",
      ),
    );
  });

  it.each(["", 'a"b', "$all", "a.parts-1", "a".repeat(64)])("cannot name the plan '%s'", (name) => {
    expect(() => parseServerUrl(`esdb://db?stream=${name}`, "stream")).toThrow(
      /^The store's stream must be 1 to 63 letters/,
    );
  });

  it("may list a cluster, and passes the driver its own options", () => {
    const url = parseServerUrl("esdb://me:a%40b@one:2113,two:2113?stream=c34&tls=false", "stream");
    expect(url).toMatchObject({
      user: "me",
      password: "a@b",
      query: "?tls=false",
      name: "c34",
      description: "esdb://one:2113,two:2113?stream=c34",
    });
  });

  it("has its password struck from a driver's message", () => {
    const url = parseServerUrl("postgres://me:a%40b@db/plan", "schema");
    const error = unavailableAt(url, new Error("Neither a@b nor a%40b will do."));
    expect(error.message).toBe(
      "The store postgres://db/plan is unavailable: Neither *** nor *** will do.",
    );
    expect(error.cause).toBeUndefined();
  });
});
