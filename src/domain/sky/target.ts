import { z } from "zod";

export const BODIES = [
  "MERCURY",
  "VENUS",
  "MARS",
  "JUPITER",
  "SATURN",
  "URANUS",
  "NEPTUNE",
  "PLUTO",
] as const;

/** A fixed position (J2000, degrees), or a planet, which also stands in for its moons. */
export const position = z.union([
  z.object({ ra: z.number().min(0).max(360), dec: z.number().min(-90).max(90) }),
  z.object({ body: z.enum(BODIES) }),
]);
export type Position = z.infer<typeof position>;

export const samePosition = (a: Position, b: Position): boolean =>
  "body" in a ? "body" in b && a.body === b.body : "ra" in b && a.ra === b.ra && a.dec === b.dec;

export const target = z.object({ name: z.string(), position });
export type Target = z.infer<typeof target>;

/** What the fullest orbit of a visit needs of the time between occultations, in seconds. */
export const orbitNeeds = z.object({
  pcsTime: z.number().min(0),
  siVisUtilization: z.number().min(0),
  pcsVisibility: z.number().min(0),
  lowSky: z.boolean().optional(),
});
export type OrbitNeeds = z.infer<typeof orbitNeeds>;
