import type { CommandName } from "../commands/runner/commands.ts";
import type { Outcome } from "../commands/runner/outcome.ts";
import type { Service } from "../commands/runner/service.ts";
import { toDegrees } from "../domain/angles.ts";
import { LIMITS } from "../domain/limits.ts";
import type { Random } from "../domain/random.ts";
import { type Day, isoDay, isoInstant } from "../domain/time.ts";
import { sayDay } from "../domain/words.ts";
import type { Plan } from "../projections/plan.ts";
import { type Flight, scheduleWeek } from "./short-term.ts";

type Actor = "long-range-planner" | "short-term-scheduler" | "program-coordinator" | "operations";

/** The staff of a made-up observatory, who work through the same commands as any client. */
export class Operations {
  private readonly service: Service;

  constructor(service: Service) {
    this.service = service;
  }

  get plan(): Plan {
    return this.service.history.present;
  }

  /** A script only asks for what can be done, so a refusal is a bug. */
  async send(actor: Actor, name: CommandName, input: object): Promise<Outcome> {
    const outcome = await this.service.execute(name, input, { actor, role: "planner" });
    const [error] = outcome.errors;
    if (error) throw new Error(`The scripted command ${name} was refused. ${error.message}`);
    return outcome;
  }

  importCycle(file: object): Promise<Outcome> {
    const input = { name: "cycle.json", text: JSON.stringify(file), reason: "A new cycle" };
    return this.send("long-range-planner", "importFile", input);
  }

  publish(from: Day): Promise<Outcome> {
    return this.send("long-range-planner", "publishLrp", { from: isoDay(from) });
  }

  /** Flies the week that starts on the planning date, and records it. */
  async flyWeek(random: Random): Promise<Flight[]> {
    const reason = `As flown in the week of ${sayDay(this.plan.planningDate)}`;
    const flights = scheduleWeek(this.plan, random);
    const steps = flights.map(({ visit, start, orient }) => ({
      recordExecutionTime: { visit, start: isoInstant(start), orient: orient && toDegrees(orient) },
    }));
    while (steps.length > 0) {
      const commands = steps.splice(0, LIMITS.commandsInBatch);
      await this.send("short-term-scheduler", "batch", { commands, reason });
    }
    return flights;
  }
}
