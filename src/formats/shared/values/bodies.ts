import { BODIES } from "../../../domain/sky/target.ts";

type Body = (typeof BODIES)[number];

/** The moons that stay within a quarter of a degree of their planet, as seen from the Earth. */
const MOONS: Readonly<Partial<Record<Body, string>>> = {
  MARS: "PHOBOS DEIMOS",
  JUPITER: "IO EUROPA GANYMEDE CALLISTO AMALTHEA THEBE ADRASTEA METIS",
  SATURN:
    "MIMAS ENCELADUS TETHYS DIONE RHEA TITAN HYPERION IAPETUS JANUS EPIMETHEUS HELENE TELESTO " +
    "CALYPSO ATLAS PROMETHEUS PANDORA PAN",
  URANUS:
    "ARIEL UMBRIEL TITANIA OBERON MIRANDA CORDELIA OPHELIA BIANCA CRESSIDA DESDEMONA JULIET " +
    "PORTIA ROSALIND BELINDA PUCK MAB",
  NEPTUNE: "TRITON NEREID NAIAD THALASSA DESPINA GALATEA LARISSA PROTEUS",
  PLUTO: "CHARON NIX HYDRA KERBEROS STYX",
};

const BODY_BY_NAME = new Map(
  BODIES.flatMap((body) =>
    [body, ...(MOONS[body]?.split(" ") ?? [])].map((name): [string, Body] => [name, body]),
  ),
);

/** The planet of that name, or the planet that a moon of that name goes round. */
export const bodyOf = (name: string): Body | undefined =>
  BODY_BY_NAME.get(name.trim().toUpperCase());
