import { Command, InvalidArgumentError } from "commander";
import { hoursOf } from "../domain/units.ts";
import { warn } from "./output/terminal.ts";
import { Client } from "./remote/client.ts";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

interface Rate {
  readonly orbitsPerDay?: number;
  readonly hoursPerDay?: number;
}

function parseRate(text: string): Rate {
  const [, count, hours] = /^(\d*\.?\d+)(h?)$/i.exec(text) ?? [];
  if (count) return hours ? { hoursPerDay: Number(count) } : { orbitsPerDay: Number(count) };
  throw new InvalidArgumentError(
    "Give a number of orbits, such as 0 or 7.5, or of hours, such as 12h.",
  );
}

/** A bare number is orbits on every plan, which someone who plans in hours would not expect. */
async function warnOfOrbits(orbits: number, flags: CommandFlags): Promise<void> {
  type Answer = { plan: { units: { size: string } | null } };
  const { plan } = await new Client(flags).request<Answer>("{ plan { units { size } } }", {});
  if (plan.units?.size !== "HOURS") return;
  const message = `${orbits} is taken as orbits of 96 minutes, which is ${hoursOf(orbits)} hours a day. For hours, write ${orbits}h.`;
  warn([{ code: "ASSUMED", message }]);
}

export function capacityCommand(): Command {
  const command = new Command("capacity")
    .description("set a running service's capacity for some days; windows move at the next publish")
    .argument("<first-day>", "such as 2027-06-01")
    .argument("<last-day>", "which is included")
    .argument("<per-day>", "orbits of 96 minutes, or hours as 12h; 0 is an outage", parseRate);
  return withCommandOptions(command).action(
    async (firstDay: string, lastDay: string, rate: Rate, flags: CommandFlags) => {
      await send("setCapacity", { firstDay, lastDay, ...rate }, flags);
      if (rate.orbitsPerDay) await warnOfOrbits(rate.orbitsPerDay, flags);
    },
  );
}
