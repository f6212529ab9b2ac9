import { isIP } from "node:net";
import { z } from "zod";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { whyNotListen } from "../../server/access/hosts.ts";
import { DEFAULT_QUEUED } from "../../server/limits/limits.ts";
import { LOG_LEVELS } from "../../server/log.ts";
import { type ServerSettings, settingsFrom } from "../../server/options.ts";
import { CliFailure } from "../failure.ts";
import { DEFAULT_STORE } from "../store-option.ts";
import { jwtFrom, tokensFrom } from "./access.ts";
import { LIMIT_FLAGS } from "./flags.ts";
import type { Source } from "./source.ts";

export interface ServeSettings {
  readonly store: string;
  readonly demo: boolean;
  readonly mostQueued: number;
  readonly server: ServerSettings;
}

const DEMO_STORE = ".longrange/demo.db";

const whole = (least: number, most: number): z.ZodType<number> =>
  z.string().regex(/^\d+$/).transform(Number).pipe(z.int().min(least).max(most));
const host = z.string().refine((name) => isIP(name) !== 0 || /^[\w.-]+$/.test(name));
const hosts = z
  .string()
  .transform((names) => names.split(",").map((name) => name.trim()))
  .pipe(z.array(host));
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

  const demo = source.flag("demo") !== undefined;
  // The store of the environment is a real one, and must not be filled with a demo.
  const given = demo ? source.flag("store") : source.find("store");
  const store = source.check(given, z.string().min(1), "a path or a URL");
  const port = source.find("port") ?? source.variable("PORT");
  const problemsBefore = source.problems.length;
  const access = { tokens: tokensFrom(source), jwt: jwtFrom(source) };
  const isAccessKnown = source.problems.length === problemsBefore;

  const server = settingsFrom({
    ...access,
    port: source.check(port, whole(0, 65_535), "a port from 0 to 65535"),
    host: read("host", host, "an address or a host name"),
    allowedHosts: read("allowed-hosts", hosts, "host names with no ports, and commas between"),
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
  return { store: store ?? (demo ? DEMO_STORE : DEFAULT_STORE), demo, mostQueued, server };
}
