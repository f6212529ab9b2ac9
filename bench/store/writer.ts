// Sends commands to a store until it is killed, and prints each that is acknowledged.
import { once } from "node:events";
import { writeSync } from "node:fs";
import type { Outcome } from "../../src/commands/runner/outcome.ts";
import { Service } from "../../src/commands/runner/service.ts";
import { openStore } from "../../src/store/open-store.ts";
import { isBusy } from "../../src/store/sqlite/errors.ts";
import { send } from "../flown-cycle.ts";

/** On a busy machine another writer may keep the lock for too long. Nothing is acknowledged then. */
function unlessLockedOut(error: Error): Pick<Outcome, "commit" | "errors"> {
  if (!isBusy(error.cause)) throw error;
  return { commit: null, errors: [] };
}

const [path, name, parts] = process.argv.slice(2);
const service = await Service.open(await openStore(path));
service.follow();
process.on("disconnect", () => process.exit());
process.send?.("open");
await once(process, "message");

for (let count = 0; ; count++) {
  const key = `${name}.${count}`;
  const commands = Array.from({ length: Number(parts) }, (_, part) => {
    const day = `2027-06-${part + 10}`;
    return { setCapacity: { firstDay: day, lastDay: day, orbitsPerDay: 1 + Number(key) / 1000 } };
  });
  // The reason spreads the record over several pages of the database.
  const input = { commands, idempotencyKey: key, reason: key.padEnd(2000, ".") };
  const { commit, errors } = await send(service, "batch", input).catch(unlessLockedOut);
  if (commit) writeSync(1, `${key} ${commit.revision}\n`);
  else if (errors.some(({ code }) => code !== "REVISION_CONFLICT"))
    throw new Error(errors[0].message);
}
