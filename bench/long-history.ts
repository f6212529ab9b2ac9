import type { Service } from "../src/commands/runner/service.ts";
import { Random } from "../src/domain/random.ts";
import { coreCommands, executions, plannedCycle, send } from "./flown-cycle.ts";

/** The flown cycle after real commands that are done and undone until it has this many revisions. */
export async function longHistory(revisions: number): Promise<Service> {
  const service = await plannedCycle();
  const commands = coreCommands(executions().length).filter(([name]) => name !== "fixOrientAngle");
  const random = new Random(1);
  while (service.history.revision < revisions) {
    const [name, input] = random.pick(commands);
    const { constraints, errors } = await send(service, name, input);
    if (errors.length > 0) continue;
    if (name === "recordExecutionTime") await send(service, "retractExecution", input);
    for (const { id } of constraints) await send(service, "removeConstraint", { constraint: id });
  }
  return service;
}
