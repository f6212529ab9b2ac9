import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];
export type LogDestination = DestinationStream;
export type Log = Logger;

/** Past this, lines are dropped: a reader of the log that stalls must not stall the service. */
const MOST_UNWRITTEN_BYTES = 16 * 1024 * 1024;

let standardError: LogDestination | undefined;

/** Users' text belongs in a field of the line, and never in its message, which is a format. */
export function createLog(level: LogLevel, to: LogDestination | undefined): Log {
  standardError ??= destination({ dest: 2, sync: false, maxLength: MOST_UNWRITTEN_BYTES });
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // A driver's error can carry its connection settings, so no other property is written.
      serializers: { err: ({ name, message, stack }: Error) => ({ name, message, stack }) },
    },
    to ?? standardError,
  );
}
