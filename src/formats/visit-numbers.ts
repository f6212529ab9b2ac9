import { toVisitNumber, type VisitNumber } from "../domain/ids.ts";

/**
 * A visit number as files and requirements write it, which includes the paper's `Visit1`. One that
 * a requirement would read as something else is none.
 */
export function readVisitNumber(text: string): VisitNumber | undefined {
  const number = toVisitNumber(text.trim().replace(/^VISIT\s*/i, ""));
  return number === "NOMINAL" || number?.startsWith("VISIT") ? undefined : number;
}

/** The visits from `first` to `last` in base 36, or those of them that are known. */
export function* visitsBetween(
  first: VisitNumber,
  last: VisitNumber,
  known?: ReadonlySet<VisitNumber>,
): Generator<VisitNumber> {
  const [low, high] = [Number.parseInt(first, 36), Number.parseInt(last, 36)];
  yield first;
  if (known && known.size < high - low) {
    const rank = (number: VisitNumber): number => Number.parseInt(number, 36);
    const inside = [...known].filter((number) => rank(number) > low && rank(number) < high);
    yield* inside.sort((a, b) => rank(a) - rank(b));
  } else {
    for (let rank = low + 1; rank < high; rank++) {
      const number = rank.toString(36).toUpperCase().padStart(first.length, "0");
      if (!known || known.has(number)) yield number;
    }
  }
  if (last !== first) yield last;
}
