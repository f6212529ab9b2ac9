import { parseCoordinates } from "../coordinates.ts";
import { equinoxCaveat, movingWhereabouts } from "../programs/positions.ts";
import type { ListedTarget, Whereabouts } from "../programs/targets.ts";
import { atLine, type Source } from "../reading.ts";
import { attribute, type Element, first, textAt } from "../xml.ts";

function fixed(target: Element, source: Source): Whereabouts {
  const position = first(target, "EquatorialPosition");
  const text = attribute(position, "Value") || attribute(target, "ProvisionalCoordinates");
  if (text === "") return {};
  const place = atLine(source, (position ?? target).line);
  return {
    position: source.findings.take(place, parseCoordinates(text)),
    caveat: equinoxCaveat(textAt(position, "Equinox") || textAt(target, "Equinox")),
  };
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
