import { fromDegrees, type Millidegrees } from "../../domain/angles.ts";
import { LIMITS } from "../../domain/limits.ts";
import { type Checked, didYouMean, type ErrorCode, quote } from "../../domain/problems.ts";
import type { Day, Instant } from "../../domain/time.ts";
import { sayList } from "../../domain/words.ts";
import type { Findings } from "./findings.ts";
import type { Clock } from "./values/clocks.ts";
import { parseDay, parseInstantOn } from "./values/dates.ts";
import { toNumber } from "./values/typed-text.ts";

function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

/**
 * One value of an input and its place: a part of a JSON file, a cell, an XML attribute. Each way
 * of reading it gives undefined once it has noted an error. A value that may be left out is
 * reached through `given`.
 */
export class Field {
  readonly value: unknown;
  readonly findings: Findings;
  /** The place, less the subject. */
  readonly path: string;
  private readonly subject: string;
  private readonly joint: string;

  constructor(value: unknown, path: string, findings: Findings, subject = "", joint = ".") {
    this.value = value;
    this.path = path;
    this.findings = findings;
    this.subject = subject;
    this.joint = joint;
  }

  /** The whole of an input, whose keys follow its name after a comma. */
  static root(value: unknown, name: string, findings: Findings): Field {
    return new Field(value, name, findings, "", ", ");
  }

  get place(): string {
    return this.subject ? `${this.path} (${this.subject})` : this.path;
  }

  get given(): Field | undefined {
    return this.value === undefined || this.value === null ? undefined : this;
  }

  /** The same field, with the visit that it belongs to named in its place and in those below. */
  about(subject: string): Field {
    return new Field(this.value, this.path, this.findings, subject, this.joint);
  }

  /** Another value at the same place, such as a part of this one. */
  holding(value: unknown): Field {
    return new Field(value, this.path, this.findings, this.subject, this.joint);
  }

  error(message: string, code?: ErrorCode): undefined {
    return this.findings.error(this.place, message, code);
  }

  expected(what: string, advice = ""): undefined {
    const found = this.given ? `found ${describe(this.value)}` : "it is missing";
    return this.error(`Expected ${what}, but ${found}.${advice}`);
  }

  get isObject(): boolean {
    return typeof this.value === "object" && this.value !== null && !Array.isArray(this.value);
  }

  at(key: string): Field {
    const value = this.isObject ? (this.value as Record<string, unknown>)[key] : undefined;
    return new Field(value, this.path + this.joint + key, this.findings, this.subject);
  }

  /** Like `at(key).given`, at no cost where the key is absent. */
  optional(key: string): Field | undefined {
    return this.isObject && key in (this.value as object) ? this.at(key).given : undefined;
  }

  /** An unknown key is noted, and the known ones can still be read. */
  object(keys: readonly string[]): Field | undefined {
    if (!this.isObject) return this.expected("an object");
    for (const key in this.value as object) {
      if (keys.includes(key)) continue;
      const advice = didYouMean(key, keys) || ` The keys here are ${sayList(keys, keys.length)}.`;
      this.error(`The key ${quote(key)} is not known.${advice}`);
    }
    return this;
  }

  *items(): Generator<Field> {
    if (!Array.isArray(this.value)) return void this.expected("a list");
    for (let i = 0; i < this.value.length && !this.findings.isFull; i++) {
      yield this.item(i);
    }
  }

  private item(index: number): Field {
    const value = (this.value as unknown[])[index];
    return new Field(value, `${this.path}[${index}]`, this.findings, this.subject);
  }

  /** The items that could be read. */
  list<Item>(read: (item: Field) => Item | undefined): Item[] {
    if (!Array.isArray(this.value)) return this.expected("a list") ?? [];
    return this.value
      .map((_, i) => (this.findings.isFull ? undefined : read(this.item(i))))
      .filter((item) => item !== undefined);
  }

  text(): string | undefined {
    const { value } = this;
    if (typeof value === "number") return String(value);
    if (typeof value !== "string") return this.expected("text");
    if (value.length <= LIMITS.textLength) return value;
    const message = `${quote(value)} is longer than ${LIMITS.textLength} characters.`;
    return this.error(message, "LIMIT_EXCEEDED");
  }

  get numeric(): number | undefined {
    if (typeof this.value === "string") return toNumber(this.value);
    return Number.isFinite(this.value) ? (this.value as number) + 0 : undefined;
  }

  number(least: number, most: number, what = "a number"): number | undefined {
    const value = this.numeric;
    return value !== undefined && value >= least && value <= most
      ? value
      : this.expected(`${what} from ${least} to ${most}`);
  }

  wholeNumber(least: number, most: number): number | undefined {
    const what = "a whole number";
    return Number.isInteger(this.numeric)
      ? this.number(least, most, what)
      : this.expected(`${what} from ${least} to ${most}`);
  }

  angle(): Millidegrees | undefined {
    const degrees = this.number(0, 360, "an angle in degrees");
    return degrees === undefined ? undefined : fromDegrees(degrees);
  }

  boolean(): boolean | undefined {
    return typeof this.value === "boolean" ? this.value : this.expected("true or false");
  }

  /** One of some words, in any letter case. */
  choice<Word extends string>(words: readonly Word[]): Word | undefined {
    const written = typeof this.value === "string" ? this.value.trim() : "";
    return (
      words.find((word) => word.toUpperCase() === written.toUpperCase()) ??
      this.expected(words.map(quote).join(" or "), written && didYouMean(written, words))
    );
  }

  instant(clock: Clock = {}): Instant | undefined {
    return this.date((text) => parseInstantOn(clock, text));
  }

  day(): Day | undefined {
    return this.date(parseDay);
  }

  private date<Value>(parse: (text: string) => Checked<Value>): Value | undefined {
    if (typeof this.value !== "string") return this.expected('a date such as "2027-08-05"');
    return this.findings.take(this.place, parse(this.value));
  }
}
