import { writeTable } from "../src/formats/tables/write.ts";

/** Milliseconds of wall time. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export async function repeated<Result>(
  rounds: number,
  measure: () => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < rounds) results.push(await measure());
  return results;
}

export const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export function printTable(title: string, rows: readonly Record<string, string | number>[]): void {
  console.log(`\n${title}\n${writeTable(Object.keys(rows[0]), rows, "table")}`);
}
