// An aperture's position angle is V3PA plus an offset of its own. The figures are the V3IdlYAngle
// of STScI's Science Instrument Aperture File, as published in pysiaf.
import { fromDegrees, type Millidegrees } from "../../domain/angles.ts";
import { quote } from "../../domain/problems.ts";
import { descendants, type Element, first, textAt } from "../shared/syntax/xml.ts";

/** The first row that matches holds. A detector's row stands in for its other subarrays. */
const OFFSETS: readonly (readonly [name: RegExp, degrees: number])[] = [
  [/^NRCA5_.*(?<!TA)MASKLWB_NARROW/, 0.417],
  [/^NRCA5_.*(?<!TA)MASKLWB/, 0.381],
  [/^NRCA5_(?:FULL_)?MASK430R/, 0.177],
  [/^NRCA5_(?:FULL_)?MASK335R/, 0.078],
  [/^NRCA2_(?:FULL_)?MASK210R/, 0.019],
  [/^NRCA4_(?:FULL_)?MASKSWB_NARROW/, -0.019],
  [/^NRCA4_(?:FULL_)?MASKSWB/, 0.036],
  [/^NRCA5_GRISM\d*_F444W/, -0.376],
  [/^NRCA5_GRISM\d*_F/, 0.243],
  [/^NRCB5_(?:SUB\d+P|FULLP)/, 0.303],
  [/^NRCALL/, -0.075],
  [/^NRCAS/, -0.134],
  [/^NRCBS/, 0.053],
  [/^NRCA1/, -0.552],
  [/^NRCA2/, -0.207],
  [/^NRCA3/, 0.282],
  [/^NRCA4/, 0.1],
  [/^NRCA5/, -0.063],
  [/^NRCB1/, 0.345],
  [/^NRCB2/, 0.847],
  [/^NRCB3/, -0.452],
  [/^NRCB4/, -0.338],
  [/^NRCB5/, 0.023],
  [/^NRS_(?:FULL_IFU|IFU)/, 138.972],
  [/^NRS_(?:FULL_MSA|VIGNETTED_MSA|FIELD)/, 138.575],
  [/^NRS_S200B1/, 138.244],
  [/^NRS_S\d/, 138.85],
  [/^NIS_/, 0.561],
  [/^MIRIM_SLIT$/, 4.758],
  [/^MIRIM_/, 4.835],
  [/^MIRIFU_/, 0],
  [/^FGS1/, -1.241],
  [/^FGS2/, 0.291],
];

export function offsetOfAperture(name: string): Millidegrees | undefined {
  const row = OFFSETS.find(([pattern]) => pattern.test(name.slice(0, 64).toUpperCase()));
  return row && fromDegrees(row[1]);
}

const setting = (template: Element, name: string): string =>
  descendants(template, name)[0]?.text.trim() ?? "";

function nircamAperture(template: Element): string {
  const mask = setting(template, "CoronMask");
  if (mask) return `NRCA${{ MASK210R: 2, MASKSWB: 4 }[mask] ?? 5}_${mask}`;
  const [module, subarray] = [setting(template, "Module"), setting(template, "Subarray")];
  if (module === "B" && subarray.endsWith("P")) return `NRCB5_${subarray}`;
  return module === "A" || module === "B" ? `NRC${module}S_FULL` : "NRCALL_FULL";
}

/** The aperture that a template points with, unless the observer names another. */
function usualAperture(template: Element): string | undefined {
  const { name } = template;
  if (/^(?:Nircam|Wfsc)/.test(name)) return nircamAperture(template);
  if (name === "NirspecMOS") return "NRS_FULL_MSA";
  if (name === "NirspecIFUSpectroscopy") return "NRS_FULL_IFU";
  if (name.startsWith("Nirspec")) return "NRS_S1600A1_SLIT";
  if (name.startsWith("Niriss")) return "NIS_CEN";
  if (name.startsWith("MiriMRS")) return "MIRIFU_CHANNEL1A";
  if (name.startsWith("Miri")) return "MIRIM_FULL";
  if (!name.startsWith("Fgs")) return undefined;
  return /2/.test(setting(template, "Detector")) ? "FGS2_FULL" : "FGS1_FULL";
}

export interface Aperture {
  readonly offset: Millidegrees;
  /** What was assumed, as a sentence. It matters only if an angle is given for the aperture. */
  readonly doubt?: string;
}

export function apertureOf(observation: Element): Aperture {
  const override = textAt(observation, "SpecialRequirements/FiducialPointOverride");
  const named = offsetOfAperture(override);
  if (named !== undefined) return { offset: named };
  const template = first(observation, "Template")?.children[0];
  const offset = offsetOfAperture((template && usualAperture(template)) ?? "");
  if (offset === undefined) {
    const doubt = `The aperture of the template ${quote(template?.name ?? "")} is not known, so its angle is taken to be V3PA.`;
    return { offset: 0, doubt };
  }
  const doubt = `The aperture ${quote(override)} is not known, so the template's usual one is taken.`;
  return override ? { offset, doubt } : { offset };
}
