import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import { CliFailure } from "./failure.ts";
import { storeOption, withStore } from "./store-option.ts";
import { print } from "./terminal.ts";

async function verifyStore(flags: { store: string }): Promise<void> {
  const { Service } = await import("../commands/service.ts");
  const { paced } = await import("../commands/paced.ts");
  const { verify } = await import("../projections/verify.ts");
  await withStore(flags.store, { mustExist: true }, async (store) => {
    const { history } = await Service.open(store);
    const faults = await paced(verify(history));
    for (const { revision, message } of faults) print([`Revision ${revision}: ${message}`]);
    const checked = `${sayCount(history.revision, "revision")} of ${store.description}`;
    if (faults.length > 0) {
      throw new CliFailure(`Checked ${checked}, and found ${sayCount(faults.length, "fault")}.`);
    }
    print([`Checked ${checked}, and found no fault.`]);
  });
}

export function verifyCommand(): Command {
  return new Command("verify")
    .description("replay a store, and check every revision against the guarantees")
    .addOption(storeOption())
    .action(verifyStore);
}
