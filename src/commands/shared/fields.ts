// The fields that commands share, as users write them.
import { z } from "zod";
import { fromDegrees, wrap } from "../../domain/angles.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { Checked, ErrorCode, UserError } from "../../domain/problems.ts";
import type { DayRange } from "../../domain/time.ts";
import { parseDay, parseInstant } from "../../formats/shared/values/dates.ts";

/** A zod transform from a parser of this project, keeping its codes and sentences. */
export const parsedBy =
  <From, To>(parse: (from: From) => Checked<To>) =>
  (from: From, context: z.RefinementCtx): To => {
    const parsed = parse(from);
    if (parsed.ok) return parsed.value;
    for (const { code, message } of parsed.errors)
      context.addIssue({ code: "custom", message, params: { code } });
    return z.NEVER;
  };

export const text = z.string().max(LIMITS.textLength);
export const visit = text;
export const day = text.transform(parsedBy(parseDay));
export const instant = text.transform(parsedBy(parseInstant));
export const angle = z
  .number()
  .refine((degrees) => degrees >= 0 && degrees <= 360, {
    error: ({ input }) => `An angle runs from 0 to 360 degrees, and ${input} does not.`,
  })
  .transform((degrees) => wrap(fromDegrees(degrees)));

export function daysInOrder({ firstDay, lastDay }: DayRange, context: z.RefinementCtx): void {
  if (firstDay <= lastDay) return;
  const message = "The last day is before the first.";
  context.addIssue({
    code: "custom",
    message,
    path: ["lastDay"],
    params: { code: "INVALID_DATE" },
  });
}

export function errorsOf({ issues }: z.ZodError): UserError[] {
  return issues.map((issue) => {
    const field = issue.path.map(String);
    if (issue.code === "custom") {
      return {
        code: (issue.params?.code as ErrorCode) ?? "INVALID_INPUT",
        message: issue.message,
        field,
      };
    }
    const isTooLong = issue.code === "too_big" && issue.origin !== "number";
    const message = `${z.core.toDotPath(issue.path) || "The input"} is not valid. ${issue.message}.`;
    return { code: isTooLong ? "LIMIT_EXCEEDED" : "INVALID_INPUT", message, field };
  });
}
