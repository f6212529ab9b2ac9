import { expect, it } from "vitest";
import { serve } from "../support/server.ts";

it("offers @deprecated only where older clients, such as Python's gql, know it", async () => {
  const { __schema } = await (await serve()).query(
    "{ __schema { directives { name locations } } }",
  );
  const locations = Object.fromEntries(
    __schema.directives.map(({ name, locations }) => [name, locations.toSorted()]),
  );
  expect(Object.keys(locations)).toEqual(["deprecated", "include", "oneOf", "skip", "specifiedBy"]);
  expect(locations.deprecated).toEqual([
    "ARGUMENT_DEFINITION",
    "ENUM_VALUE",
    "FIELD_DEFINITION",
    "INPUT_FIELD_DEFINITION",
  ]);
});
