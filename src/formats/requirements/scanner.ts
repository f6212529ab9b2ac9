import { didYouMean, type ErrorCode, quote } from "../../domain/problems.ts";

/** Ends the reading of one clause. It is no Error, because a stack trace is of no use here. */
export class Misread {
  /** From the start of the clause. */
  readonly offset: number;
  readonly reason: string;
  readonly code: ErrorCode;

  constructor(offset: number, reason: string, code: ErrorCode = "INVALID_REQUIREMENT") {
    this.offset = offset;
    this.reason = reason;
    this.code = code;
  }
}

/** A pattern for the scanner. It ignores case, and does not stop in the middle of a word. */
export const token = (source: string): RegExp =>
  new RegExp(`(?:${source})(?!(?<=[a-z])[a-z])`, "iy");

const SPACE = /\s*/y;
const NEXT_WORD = /\S*/y;

/** A position in one clause of the requirement language. */
export class Scanner {
  readonly text: string;
  /** Always past any space. */
  offset = 0;

  constructor(text: string) {
    this.text = text;
    this.moveTo(0);
  }

  get isAtEnd(): boolean {
    return this.offset === this.text.length;
  }

  moveTo(offset: number): void {
    SPACE.lastIndex = offset;
    SPACE.test(this.text);
    this.offset = SPACE.lastIndex;
  }

  /** The text that comes next, if it matches. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const taken = this.peek(pattern);
    if (taken !== undefined) this.moveTo(this.offset + taken.length);
    return taken;
  }

  /** Takes a keyword that must come next. */
  need(pattern: RegExp, keyword: string): void {
    if (this.take(pattern) === undefined) this.expected(keyword, [keyword]);
  }

  expected(what: string, nearMisses: Iterable<string> = [], advice = ""): never {
    const word = this.peek(NEXT_WORD) ?? "";
    const found = word ? `found ${quote(word)}.${didYouMean(word, nearMisses)}` : "it ends there.";
    throw new Misread(this.offset, `expected ${what}, but ${found}${advice}`);
  }
}
