// The task by which a link set is judged where it stands, against the rest of a finished plan.
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { Programs } from "../domain/scheduler/programs.ts";
import { inProgram, type Task } from "../domain/scheduler/task.ts";
import type { Plan } from "./plan.ts";

const programsByPlan = new WeakMap<Plan, Programs>();

export function standingTask(plan: Plan, suitability: LinkSetSuitability): Task {
  const { visits } = suitability.problem;
  const placements = visits.map(({ id }) => plan.placement(id));
  const load = plan.load().copy();
  load.addAll(visits, placements, -1);
  const programs = programsByPlan.get(plan) ?? new Programs(plan);
  programsByPlan.set(plan, programs);
  return inProgram(plan.taskOf(suitability, load, placements), programs.around(visits), true);
}
