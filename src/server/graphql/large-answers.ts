// JSON.stringify cannot pause, and the largest answers take it over a tenth of a second.
import type { Work } from "../../domain/work.ts";

/** The items of a list this long are written whole, as each is then a small part of the answer. */
const LONG_LIST = 20;

const hasOwnForm = (value: object): boolean =>
  typeof (value as { toJSON?: unknown }).toJSON === "function";

/** The same text as JSON.stringify gives for an answer, with a pause after each item of a list. */
export function* answerAsJson(value: unknown): Work<string> {
  if (typeof value !== "object" || value === null || hasOwnForm(value))
    return JSON.stringify(value) ?? "null";
  let text = "";
  if (Array.isArray(value)) {
    for (const item of value) {
      const json = value.length < LONG_LIST ? yield* answerAsJson(item) : JSON.stringify(item);
      text += `${text && ","}${json ?? "null"}`;
      yield;
    }
    return `[${text}]`;
  }
  for (const [key, field] of Object.entries(value)) {
    if (field === undefined) continue;
    text += `${text && ","}${JSON.stringify(key)}:${yield* answerAsJson(field)}`;
  }
  return `{${text}}`;
}
