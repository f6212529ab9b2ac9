import type { ErrorCode, UserError, Warning, WarningCode } from "../domain/problems.ts";
import { builder, enumOf } from "./builder.ts";

const UserErrorCode = enumOf<ErrorCode>("UserErrorCode", "Why a command was refused.", {
  INVALID_INPUT: "A field is missing, out of range or at odds with another.",
  INVALID_FILE: "A file cannot be read.",
  INVALID_REQUIREMENT: "A requirement cannot be read, or makes no sense.",
  INVALID_DATE: "A date cannot be read, or is out of order.",
  UNKNOWN_VISIT: "The plan has no such visit.",
  UNKNOWN_CONSTRAINT: "The plan has no such requirement.",
  WOULD_BE_UNSCHEDULABLE:
    "A link set would be left with no schedule. The payload has the conflict.",
  OUTSIDE_SUITABILITY: "A pin has no day on which the visit can start.",
  ALREADY_EXECUTED: "The visit has flown.",
  VISIT_WITHDRAWN: "The visit was withdrawn.",
  NO_PLAN: "The plan is empty, and the command gives it no horizon.",
  REVISION_CONFLICT: "The plan is not at the expected revision.",
  IDEMPOTENCY_KEY_REUSED: "The key was used before, with other input.",
  LIMIT_EXCEEDED: "Something is larger than the service allows.",
  FORBIDDEN: "The caller's role may not do this.",
  UNKNOWN_SCENARIO: "There is no such scenario.",
  SCENARIO_EXISTS: "Another scenario has that name.",
  SCENARIO_APPLIED: "The scenario has been applied, and can now only be read or discarded.",
});

const WarningCodeEnum = enumOf<WarningCode>("WarningCode", "What a warning is about.", {
  NO_EFFECT: "A requirement is kept, and has no effect on the plan.",
  NOT_READ: "Part of a file was not understood.",
  ASSUMED: "Something was missing, and a value was chosen.",
  APPROXIMATED: "Something is modelled only roughly.",
  STALE_DATA: "Stored windows or orbital elements are out of date.",
  UNSCHEDULABLE: "A link set has no schedule.",
  NOT_PROVEN: "The search budget ran out for a link set.",
  VIOLATION: "An execution broke a constraint, or lies outside its window or the horizon.",
  OVERLOADED: "Some weeks are over capacity.",
  SETTINGS_DIFFER: "A file's settings are not the plan's.",
  OVERRULED: "Something that was recorded or asked for has given way.",
  CLOCK_WRONG: "The revision before is stamped with a later time, so a clock is or was wrong.",
});

export const UserErrorRef = builder.objectRef<UserError>("UserError").implement({
  description: "One reason why a command was refused.",
  fields: (t) => ({
    code: t.expose("code", { type: UserErrorCode, description: "The kind of error." }),
    message: t.exposeString("message", { description: "Its place and its cause." }),
    field: t.stringList({
      description: "The path to the input at fault, from `input`.",
      resolve: ({ field = [] }) => ["input", ...field],
    }),
  }),
});

export const WarningRef = builder.objectRef<Warning>("Warning").implement({
  description: "Something that the sender of an accepted command should know.",
  fields: (t) => ({
    code: t.expose("code", { type: WarningCodeEnum, description: "The kind of warning." }),
    message: t.exposeString("message", { description: "What happened." }),
  }),
});
