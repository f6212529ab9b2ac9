const signed = (line: string) =>
  line + ([...line].reduce((sum, c) => sum + (c === "-" ? 1 : Number(c) || 0), 0) % 10);

/** A made-up TLE in the likeness of Hubble's, for noon of a day since 1970. */
export function tleOf(day: number, node: number, satellite = "20580", eccentricity = "0002500") {
  const year = new Date(day * 86_400_000).getUTCFullYear();
  const ordinal = String(day - Date.UTC(year, 0, 0) / 86_400_000).padStart(3, "0");
  return [
    `1 ${satellite}U 90037B   ${year % 100}${ordinal}.50000000  .00005000  00000-0  20000-3 0  999`,
    `2 ${satellite}  28.4700 ${node.toFixed(4).padStart(8)} ${eccentricity}  90.0000 270.0000 15.3300000012345`,
  ]
    .map(signed)
    .join("\n");
}
