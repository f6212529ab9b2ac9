import { frameOfEquinox, movingWhereabouts } from "../programs/positions.ts";
import type { ListedTarget, Whereabouts } from "../programs/targets.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { attribute, type Element, first, textAt } from "../shared/syntax/xml.ts";
import { parseCoordinates } from "../shared/values/coordinates.ts";

function fixed(target: Element, source: Source): Whereabouts {
  const position = first(target, "EquatorialPosition");
  const text = attribute(position, "Value") || attribute(target, "ProvisionalCoordinates");
  if (text === "") return {};
  const place = atLine(source, (position ?? target).line);
  const equinox = [position, target].map((of) => textAt(of, "Equinox") || attribute(of, "Equinox"));
  const frame = frameOfEquinox(equinox[0] || equinox[1], place, source.findings);
  return { position: source.findings.take(place, parseCoordinates(text, { frame })) };
}

function moving(target: Element): Whereabouts {
  const level = (name: string): string => {
    const standard = attribute(first(target, `${name}/STD`), "Name");
    return textAt(target, `${name}/Text`) || (standard && `STD=${standard}`);
  };
  // Phase I has no levels, so there the name is all that tells a planet.
  const level1 = level("Level1") || `STD=${attribute(target, "Name")}`;
  return movingWhereabouts(level1, level("Level2"), textAt(target, "Windows/Text"));
}

export const targetOf = (target: Element, source: Source): ListedTarget => ({
  name: attribute(target, "Name"),
  number: attribute(target, "Number"),
  place: atLine(source, target.line),
  ...(target.name === "SolarSystemTarget" ? moving(target) : fixed(target, source)),
});
