// Element sets from a file, which may hold a whole group of satellites.
import { isDeepStrictEqual } from "node:util";
import { accept, type Checked, quote, reject, type Warning } from "../../domain/problems.ts";
import { catalogNumberOf } from "../../domain/sky/editions.ts";
import { isSatellite, withElementSets } from "../../domain/sky/observatory.ts";
import type { SubmittedTle } from "../../domain/submission.ts";
import { sayCount, sayList } from "../../domain/words.ts";
import type { Draft } from "../../projections/draft.ts";

const sayOthers = (tles: readonly SubmittedTle[]): string => {
  const numbers = [...new Set(tles.map(({ catalogNumber }) => String(catalogNumber)))];
  return `satellite${numbers.length > 1 ? "s" : ""} ${sayList(numbers, 3)}`;
};

/** Adds the sets of the plan's own satellite that it lacks. A file with none of those is refused. */
export function addTles(draft: Draft, tles: readonly SubmittedTle[]): Checked<Warning[]> {
  const { observatory } = draft.settings;
  if (tles.length > 0 && !isSatellite(observatory)) {
    const message = `${tles[0].place}: The plan's observatory, ${quote(observatory.name)}, is not in orbit about the Earth, so it takes no element sets.`;
    return reject({ code: "INVALID_INPUT", message });
  }
  const wanted = catalogNumberOf(observatory);
  const isOwn = ({ catalogNumber }: SubmittedTle): boolean =>
    wanted === undefined || (catalogNumber ?? wanted) === wanted;
  const [own, others] = [tles.filter(isOwn), tles.filter((tle) => !isOwn(tle))];
  if (own.length === 0 && others.length > 0) {
    const message = `${others[0].place}: The elements are of ${sayOthers(others)}, and the plan's observatory is satellite ${wanted}.`;
    return reject({ code: "INVALID_INPUT", message });
  }
  const errors = own.flatMap(({ place, elementSet: read }) =>
    read.ok
      ? []
      : read.errors.map((error) => ({ ...error, message: `${place}: ${error.message}` })),
  );
  if (errors.length > 0) return reject(...errors.slice(0, 100));

  const known = new Map(observatory.elementSets?.map((set) => [set.epoch, set]));
  const given = own.flatMap(({ elementSet: read }) => (read.ok ? read.value : []));
  const elementSets = withElementSets([], given).filter(
    (set) => !isDeepStrictEqual(set, known.get(set.epoch)),
  );
  if (elementSets.length > 0) draft.apply({ type: "ElementSetsAdded", elementSets });
  if (others.length === 0) return accept([]);
  const message = `${others[0].place}: Passed over ${sayCount(others.length, "element set")} of ${sayOthers(others)}, as the plan's observatory is satellite ${wanted}.`;
  return accept([{ code: "NOT_READ", message }]);
}
