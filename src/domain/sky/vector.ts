/** On the J2000 equator: x to the equinox, z to the north pole. */
export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type Radians = number & { readonly unit?: "radians" };

export const TURN: Radians = 2 * Math.PI;
export const radians = (degrees: number): Radians => (degrees * Math.PI) / 180;
export const degrees = (angle: Radians): number => (angle * 180) / Math.PI;

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;

export const cross = (a: Vector, b: Vector): Vector => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

/** The unit vector toward a right ascension and declination. */
export const toward = (ra: Radians, dec: Radians): Vector => ({
  x: Math.cos(dec) * Math.cos(ra),
  y: Math.cos(dec) * Math.sin(ra),
  z: Math.sin(dec),
});
