import {
  numberOf,
  proposalOf,
  toVisitId,
  toVisitNumber,
  type VisitNumber,
} from "../../../domain/ids.ts";

/**
 * A visit number as files and requirements write it, which includes the paper's `Visit1`. One that
 * a requirement would read as something else is none.
 */
export function readVisitNumber(text: string): VisitNumber | undefined {
  const number = toVisitNumber(text.trim().replace(/^VISIT\s*/i, ""));
  return number === "NOMINAL" || number?.startsWith("VISIT") ? undefined : number;
}

const JOINED = /^(\d{5})[-_ ]([a-z\d]{2})$/i;
/** The archive's names of exposures: `ibjb01a2q` is of visit 01, and codes its program as `bjb`. */
const HUBBLE_DATASET = /^[ijlnouf][a-z\d]{3}([a-z\d]{2})[a-z\d]{3}$/i;
const WEBB_DATASET = /^jw(\d{11})(?!\d)/i;

/** The proposal, if the cell names one, and the number. A spreadsheet drops the 0 of `01194004001`. */
export function partsOfVisitId(text: string): [proposal: string | undefined, number: string] {
  const slash = text.indexOf("/");
  if (slash >= 0) return [text.slice(0, slash), text.slice(slash + 1)];
  const joined = JOINED.exec(text);
  if (joined) return [joined[1], joined[2]];
  const dataset = HUBBLE_DATASET.exec(text);
  if (dataset) return [undefined, dataset[1]];
  const id = toVisitId(
    WEBB_DATASET.exec(text)?.[1] ?? (/^\d{9,10}$/.test(text) ? text.padStart(11, "0") : text),
  );
  return id ? [proposalOf(id), numberOf(id)] : [undefined, text];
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
