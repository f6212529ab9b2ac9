import { type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];
export type LogDestination = DestinationStream;
export type Log = Logger;

/** Past this, lines are dropped: a reader of the log that stalls must not stall the service. */
const MOST_UNWRITTEN_BYTES = 16 * 1024 * 1024;

let standardError: LogDestination | undefined;

/** Not pino's own destination, which never lets the process exit while the log's disk is full. */
function openStandardError(): LogDestination {
  // A log that cannot be written must not end the service, and there is nowhere to say so.
  const stream = process.stderr.on("error", () => {});
  return {
    write(line) {
      if (stream.writableLength < MOST_UNWRITTEN_BYTES) stream.write(line);
    },
  };
}

/** Users' text belongs in a field of the line, and never in its message, which is a format. */
export function createLog(level: LogLevel, to: LogDestination | undefined): Log {
  standardError ??= openStandardError();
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
