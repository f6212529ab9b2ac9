// Word processors and spreadsheets put look-alikes in place of the characters that were typed.

const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212\uFF0D]/g, "-"],
  [/[\u00A0\u2000-\u200B\u202F\u3000\uFEFF]/g, " "],
  [/[\u2018\u2019\u2032\u00B4]/g, "'"],
  [/[\u201C\u201D\u2033]/g, '"'],
  [/[\u00BA\u02DA]/g, "°"],
  [/\u02B0/g, "h"],
  [/\u1D50/g, "m"],
  [/\u02E2/g, "s"],
];

/** The text with plain dashes, spaces and quotes. Every character keeps its column. */
export const plainText = (text: string): string =>
  /[^ -~]/.test(text)
    ? LOOK_ALIKES.reduce((plain, [pattern, typed]) => plain.replace(pattern, typed), text)
    : text;

/** A decimal number, maybe with an exponent, as the source of a regular expression. */
export const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const WHOLLY_NUMBER = new RegExp(`^${NUMBER}$`);

/** Stricter than `Number`, which takes blanks, hexadecimal and `Infinity`. */
export function toNumber(text: string): number | undefined {
  const plain = plainText(text).trim();
  const value = WHOLLY_NUMBER.test(plain) ? Number(plain) : Number.NaN;
  return Number.isFinite(value) ? value + 0 : undefined;
}
