/** Runs work under a bar, which is drawn on standard error, and only if that is a terminal. */
export async function withProgressBar<Result>(
  label: string,
  work: (show: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const { default: progress } = await import("cli-progress");
  const bar = new progress.SingleBar({
    format: `{bar} {percentage}%  ${label}`,
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(1, 0);
  try {
    return await work((share) => bar.update(share));
  } finally {
    bar.stop();
  }
}
