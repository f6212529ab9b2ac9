import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import { storeOption, withStore } from "./input/store-option.ts";
import { CliFailure } from "./output/failure.ts";
import { print } from "./output/terminal.ts";

async function verifyStore(flags: { store: string }): Promise<void> {
  const { Service } = await import("../commands/runner/service.ts");
  const { runInSlices } = await import("../commands/runner/run-in-slices.ts");
  const { verify } = await import("../projections/audit/verify.ts");
  const { wrongClocks } = await import("../projections/audit/clock.ts");
  await withStore(flags.store, { readOnly: true }, async (store) => {
    const { history, replica } = await Service.open(store);
    const faults = await runInSlices(verify(history));
    for (const { revision, message } of faults) print([`Revision ${revision}: ${message}`]);
    for (const note of wrongClocks(history.commits, Date.now())) print([`note: ${note}`]);
    const checked = `${sayCount(history.revision, "revision")} of ${store.description}`;
    if (faults.length > 0) {
      throw new CliFailure(`Checked ${checked}, and found ${sayCount(faults.length, "fault")}.`);
    }
    const last = history.commits.at(-1);
    if (last) print([`The history's checksum is ${replica.checksumOf(last)}.`]);
    print([`Checked ${checked}, and found no fault.`]);
  });
}

export function verifyCommand(): Command {
  return new Command("verify")
    .description("replay a store, and check every revision against the guarantees")
    .addOption(storeOption())
    .action(verifyStore);
}
