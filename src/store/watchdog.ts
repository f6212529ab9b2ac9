const TICKS = 10;

/**
 * Rejects if the work neither ends nor reports progress for `timeoutMs`. It counts ticks and not
 * the clock, so that a long computation in this process is not blamed on the server.
 */
export async function withWatchdog<T>(
  timeoutMs: number,
  work: (progress: () => void) => Promise<T>,
): Promise<T> {
  let silentTicks = 0;
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      if (++silentTicks < TICKS) return;
      reject(new Error(`it gave no answer in ${Math.round(timeoutMs / 100) / 10} s`));
    }, timeoutMs / TICKS);
  });
  const progress = (): void => {
    silentTicks = 0;
  };
  try {
    return await Promise.race([work(progress), silence]);
  } finally {
    clearInterval(timer);
  }
}
