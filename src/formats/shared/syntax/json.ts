import { quote } from "../../../domain/problems.ts";
import type { Work } from "../../../domain/work.ts";
import type { Findings } from "../findings.ts";
import { jsonc } from "../libraries.ts";

const DEEPEST = 64;
/** A plan file of the largest size allowed has fewer. Many more would not fit in memory. */
const MOST_VALUES = 3_000_000;
const CHARACTERS_BETWEEN_PAUSES = 64 * 1024;

const FAULTS: Readonly<Record<string, string>> = {
  PropertyNameExpected: "a key in double quotes is expected here, or a comma is one too many",
  ValueExpected: "a value is expected here, or a comma is one too many",
  ColonExpected: "a colon is expected here",
  CommaExpected: "a comma is expected here",
  CloseBraceExpected: 'a "}" is expected here',
  CloseBracketExpected: 'a "]" is expected here',
  EndOfFileExpected: "there is more text after its end",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "this text has no closing quote",
  InvalidSymbol: "this is not a value; text needs straight double quotes",
};

const [QUOTE, BACKSLASH, COLON, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\:,[]{}');

interface Survey {
  readonly keys: number;
  /** An empty list or object counts as if it held one. */
  readonly values: number;
  readonly deepest: number;
  /** Whether all that the text opens is closed. */
  readonly isClosed: boolean;
}

function* survey(text: string): Work<Survey> {
  let [keys, values, depth, deepest, inString] = [0, 1, 0, 0, false];
  for (let i = 0; i < text.length; ) {
    for (const end = Math.min(text.length, i + CHARACTERS_BETWEEN_PAUSES); i < end; i++) {
      const code = text.charCodeAt(i);
      if (code === QUOTE) inString = !inString;
      else if (inString) i += code === BACKSLASH ? 1 : 0;
      else if (code === COLON) keys++;
      else if (code === COMMA) values++;
      else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
      else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        values++;
        deepest = Math.max(deepest, ++depth);
      }
    }
    yield;
  }
  return { keys, values, deepest, isClosed: depth <= 0 };
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + countKeys(item), 0);
  let count = 0;
  for (const key in value) count += 1 + countKeys(value[key as keyof object]);
  return count;
}

/** The slow pass, for a text that is known to be faulty. */
function placeFaults(name: string, text: string, isClosed: boolean, findings: Findings): void {
  const place = (line: number, column: number): string =>
    `${name}, line ${line + 1}, column ${column + 1}`;
  const open: Set<string>[] = [];
  const stop = Symbol("first fault of syntax");
  const visitor: Parameters<ReturnType<typeof jsonc>["visit"]>[1] = {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      if (open.at(-1)?.has(key)) {
        findings.error(place(line, column), `The key ${quote(key)} is given twice.`);
      }
      open.at(-1)?.add(key);
    },
    onError(code, offset, length, line, column) {
      const isCutOff = !isClosed && text.slice(offset + length).trim() === "";
      const fault = isCutOff
        ? "it ends before all its brackets are closed, so it may have been cut off"
        : (FAULTS[jsonc().printParseErrorCode(code)] ?? "a character here is not allowed");
      findings.error(place(line, column), `The file is not valid JSON: ${fault}.`);
      // What follows a fault of syntax cannot be judged.
      throw stop;
    },
  };
  try {
    jsonc().visit(text, visitor, { disallowComments: true });
  } catch (thrown) {
    if (thrown !== stop) return void findings.error(name, "The file is not valid JSON.");
  }
}

/** Unlike `JSON.parse`, this gives a fault's line, and does not let a key overwrite its twin. */
export function* parseJson(name: string, text: string, findings: Findings): Work<unknown> {
  const { keys, values, deepest, isClosed } = yield* survey(text);
  if (values > MOST_VALUES) {
    return findings.error(name, `The JSON has over ${MOST_VALUES} values.`, "LIMIT_EXCEEDED");
  }
  if (deepest > DEEPEST) {
    return findings.error(name, `The JSON is nested more than ${DEEPEST} deep.`, "LIMIT_EXCEEDED");
  }
  try {
    const value: unknown = JSON.parse(text);
    yield;
    if (countKeys(value) === keys) return value;
  } catch {
    // The engine's message has no line, and differs between releases of Node.
  }
  const before = findings.errorCount;
  placeFaults(name, text, isClosed, findings);
  if (findings.errorCount === before) findings.error(name, "The file is not valid JSON.");
  return undefined;
}
