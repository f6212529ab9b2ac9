import type { PlanEvent } from "../../domain/events.ts";
import { type Refusal, refuse } from "../shared/command.ts";

export const ROLES = ["reader", "recorder", "planner"] as const;
export type Role = (typeof ROLES)[number];

/** Who sends a command. The actor goes into the audit. */
export interface Caller {
  readonly actor: string;
  readonly role: Role;
}

const RECORDING_COMMANDS: readonly string[] = [
  "recordExecutionTime",
  "retractExecution",
  "importFile",
  "batch",
];
const RECORDING_EVENTS: readonly PlanEvent["type"][] = ["VisitExecuted", "ExecutionRetracted"];

const ONLY_EXECUTIONS = refuse("FORBIDDEN", "A recorder may only record and retract executions.");

export function forbidsCommand({ role }: Caller, name: string): Refusal | undefined {
  if (role === "reader") return refuse("FORBIDDEN", "A reader may not send commands.");
  return role === "recorder" && !RECORDING_COMMANDS.includes(name) ? ONLY_EXECUTIONS : undefined;
}

export const forbidsScenario = ({ role }: Caller): Refusal | undefined =>
  role === "planner"
    ? undefined
    : refuse("FORBIDDEN", "Only a planner may change a scenario.", "scenario");

/** A file can hold anything, so a recorder's import is judged by what it would do. */
export function forbidsEvents({ role }: Caller, events: readonly PlanEvent[]): Refusal | undefined {
  const flown = new Set(
    events.flatMap((event) => (event.type === "VisitExecuted" ? [event.visit] : [])),
  );
  const isRecording = (event: PlanEvent): boolean =>
    RECORDING_EVENTS.includes(event.type) ||
    (event.type === "VisitReinstated" && flown.has(event.visit));
  return role === "recorder" && !events.every(isRecording) ? ONLY_EXECUTIONS : undefined;
}
