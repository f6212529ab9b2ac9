import type pg from "pg";
import { withWatchdog } from "../watchdog.ts";

/** Rejects if the server sends nothing for `timeoutMs` while the work goes on. */
export function watched<T>(
  client: pg.Client,
  timeoutMs: number,
  work: () => Promise<T>,
): Promise<T> {
  const socket = client.connection.stream;
  return withWatchdog(timeoutMs, (progress) => {
    socket.on("data", progress);
    return work().finally(() => socket.off("data", progress));
  });
}
