// Callers in plain JavaScript get the same kind of error as for a bad file.
import { z } from "zod";
import * as field from "../commands/shared/fields.ts";
import { InputError } from "./input-error.ts";

const files = z
  .array(
    z.object({
      name: z.string(),
      content: z.union([z.string(), z.instanceof(Uint8Array)], "Expected a string or bytes"),
    }),
  )
  .min(1);

const options = z.strictObject({
  horizon: z
    .strictObject({ firstDay: field.day, lastDay: field.day })
    .refine(({ firstDay, lastDay }) => firstDay <= lastDay, {
      error: "The horizon's last day is before its first.",
      params: { code: "INVALID_DATE" },
    })
    .optional(),
  useSpikeWindows: z.boolean().optional(),
  starTrackers: z.boolean().default(true),
  tles: z.array(z.string()).default([]),
});

const planInput = z.object({ files, options });
export type PlanInput = z.output<typeof planInput>;

export const planFilesInput = z.object({
  files,
  options: options.extend({
    optimize: z.boolean().optional(),
    onProgress: z
      .custom<(share: number) => void>(
        (value) => typeof value === "function",
        "Expected a function",
      )
      .optional(),
  }),
});

export const explainInput = z.object({
  files,
  visit: field.visit,
  options: options.extend({ day: field.day.optional() }),
});

export function checked<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw new InputError(field.errorsOf(parsed.error));
  return parsed.data;
}
