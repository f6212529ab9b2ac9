import { isIP } from "node:net";
import { z } from "zod";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { whyNotListen } from "../../server/access/hosts.ts";
import { DEFAULT_QUEUED } from "../../server/limits/limits.ts";
import { LOG_LEVELS } from "../../server/log.ts";
import { type ServerSettings, settingsFrom } from "../../server/options.ts";
import { DEFAULT_STORE } from "../input/store-option.ts";
import { CliFailure } from "../output/failure.ts";
import { accessFrom } from "./access.ts";
import { LIMIT_FLAGS } from "./flags.ts";
import type { Source } from "./source.ts";

const DEMO_STORES = { hst: ".longrange/demo.db", jwst: ".longrange/demo-jwst.db" };
export type Demo = keyof typeof DEMO_STORES;

export interface ServeSettings {
  readonly store: string;
  readonly rescueFolder: string | undefined;
  readonly demo: Demo | undefined;
  readonly mostQueued: number;
  readonly server: ServerSettings;
}

/** A flag that has no value reads as "true". */
const telescope = z
  .string()
  .transform((name) => (name === "true" ? "hst" : name.toLowerCase()))
  .pipe(z.enum(["hst", "jwst"]));
const whole = (least: number, most: number): z.ZodType<number> =>
  z.string().regex(/^\d+$/).transform(Number).pipe(z.int().min(least).max(most));
const host = z.string().refine((name) => isIP(name) !== 0 || /^[\w.-]+$/.test(name));
/** As a browser writes it: in lower case, with no default port and no slash. */
const origin = z
  .string()
  .regex(/^https?:\/\/[^/*@?#]+\/?$/i)
  .refine((text) => URL.canParse(text))
  .transform((text) => new URL(text).origin);
const listOf = (item: z.ZodType<string, string>): z.ZodType<string[]> =>
  z
    .string()
    .transform((items) => items.split(",").map((each) => each.trim()))
    .pipe(z.array(item));
const basePath = z
  .string()
  .regex(/^(?=\/)(\/[\w~-][\w.~-]*)*\/?$/)
  .transform((path) => path.replace(/\/$/, ""));
const timeOfDay = z
  .string()
  .regex(/^([01]?\d|2[0-3]):[0-5]\d$/)
  .transform((time) => time.split(":").map(Number))
  .transform(([hours, minutes]) => hours * HOUR + minutes * MINUTE);

/** It throws a CliFailure that lists every setting that is wrong. */
export function serveSettings(source: Source): ServeSettings {
  const read = <Value>(
    name: string,
    shape: z.ZodType<Value>,
    expected: string,
  ): Value | undefined => source.check(source.find(name), shape, expected);
  const limit = (name: string): number | undefined =>
    read(name, whole(1, Number.MAX_SAFE_INTEGER), "a whole number above 0");
  const isSet = (name: string): boolean => read(name, z.stringbool(), "true or false") ?? false;

  const demo = source.check(source.flag("demo"), telescope, "hst or jwst");
  // The store of the environment is a real one, and must not be filled with a demo.
  const [store, rescueFolder] = [
    ["store", "a path or a URL"],
    ["rescue-folder", "a folder"],
  ].map(([name, expected]) =>
    source.check(demo ? source.flag(name) : source.find(name), z.string().min(1), expected),
  );
  const port = source.find("port") ?? source.variable("PORT");
  const problemsBefore = source.problems.length;
  const access = accessFrom(source);
  const isAccessKnown = source.problems.length === problemsBefore;

  const server = settingsFrom({
    ...access,
    port: source.check(port, whole(0, 65_535), "a port from 0 to 65535"),
    host: read("host", host, "an address or a host name"),
    allowedHosts: read(
      "allowed-hosts",
      listOf(host),
      "host names with no ports, and commas between",
    ),
    allowedOrigins: read(
      "allowed-origins",
      listOf(origin),
      "origins such as https://tools.example:8443, with commas between",
    ),
    basePath: read("base-path", basePath, "a path such as /longrange"),
    allowUnauthenticated: isSet("allow-unauthenticated"),
    publishAt: read("publish-at", timeOfDay, "a time such as 02:30"),
    logLevel:
      read("log-level", z.enum(LOG_LEVELS), `one of ${LOG_LEVELS.join(", ")}`) ??
      (demo ? "warn" : "info"),
    limits: Object.fromEntries(
      Object.entries(LIMIT_FLAGS)
        .map(([name, [flag]]) => [name, limit(flag)])
        .filter(([, value]) => value !== undefined),
    ),
  });
  const mostQueued = limit("max-queued") ?? DEFAULT_QUEUED;

  const objection = isAccessKnown && whyNotListen(server);
  const problems = [...source.problems, ...(objection ? [objection] : [])];
  if (problems.length > 0) throw new CliFailure(problems.join("\n"));
  const usualStore = demo ? DEMO_STORES[demo] : DEFAULT_STORE;
  return { store: store ?? usualStore, rescueFolder, demo, mostQueued, server };
}
