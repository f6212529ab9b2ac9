// Cells that are parted by spaces. An empty cell leaves no trace, and a cell may hold spaces, so a
// row is taken only where there is no doubt which cell is which.

/** A piece of a line. `end` is just past it. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /"[^"]*(?:""[^"]*)*"(?!\S)|\S+/g;

/** Undefined where a quote opens a word and does not close it. */
export function wordsOf(line: string): Span[] | undefined {
  const words: Span[] = [];
  for (const { 0: written, index: start } of line.matchAll(WORD)) {
    const isQuoted = written.startsWith('"');
    if (isQuoted && !/^"[^"]*(?:""[^"]*)*"$/.test(written)) return undefined;
    const text = isQuoted ? written.slice(1, -1).replaceAll('""', '"') : written;
    words.push({ text, start, end: start + written.length });
  }
  return words;
}

function joined(words: readonly Span[], belongs: (word: Span, last: Span) => boolean): Span[] {
  const spans: Span[] = [];
  for (const word of words) {
    const last = spans.at(-1);
    if (last && belongs(word, last)) {
      spans[spans.length - 1] = { ...last, text: `${last.text} ${word.text}`, end: word.end };
    } else spans.push(word);
  }
  return spans;
}

const phrasesOf = (words: readonly Span[]): Span[] =>
  joined(words, (word, last) => word.start === last.end + 1);

/** A heading is a phrase between wide gaps, or else a word with what follows it in brackets. */
export function headingsOf(line: string): Span[][] {
  const words = wordsOf(line) ?? [];
  const inBrackets = (word: Span, last: Span): boolean =>
    /^[([]/.test(word.text) || /[([][^)\]]{0,40}$/.test(last.text.slice(-41));
  const [phrases, names] = [phrasesOf(words), joined(words, inBrackets)];
  // `RA deg` is one heading between wide gaps, and two in a line that has none.
  const isNamed = ({ text }: Span): boolean => text.split(" ").length <= 4;
  return [...(phrases.every(isNamed) ? [phrases] : []), names].filter(({ length }) => length > 1);
}

/** Each piece in the one column that it stands in, if that can be told of them all. */
function aligned(
  pieces: readonly Span[],
  columns: readonly Span[],
  mayShare: boolean,
): string[] | undefined {
  const cells = columns.map(() => "");
  let i = 0;
  for (const { text, start, end } of pieces) {
    while (i < columns.length && columns[i].end <= start) i++;
    const isInOne = i < columns.length && columns[i].start < end && !(columns[i + 1]?.start < end);
    if (!isInOne || (cells[i] !== "" && !mayShare)) return undefined;
    cells[i] = cells[i] === "" ? text : `${cells[i]} ${text}`;
  }
  return cells;
}

export interface Spacing {
  readonly headings: readonly Span[];
  /** The columns' true widths, where a rule of dashes or a row of bars shows them. */
  readonly widths?: readonly Span[];
  /** The last column holds requirements, which may be any number of words or none. */
  readonly endsInText: boolean;
  /** The column of right ascension, if that of declination is next to it. */
  readonly raAt?: number;
}

const IN_SIX_WORDS = /^\d\d? \d\d \d\d(?:\.\d*)? [+\-−]?\d\d? \d\d \d\d(?:\.\d*)?$/;

/** A star list gives a position as six words: `05 34 32 +22 00 52`. */
function withPositionJoined(texts: readonly string[], at: number | undefined): string[] {
  if (at === undefined || !IN_SIX_WORDS.test(texts.slice(at, at + 6).join(" "))) return [...texts];
  const [ra, dec] = [at, at + 3].map((from) => texts.slice(from, from + 3).join(" "));
  return texts.toSpliced(at, 6, ra, dec);
}

/** The words themselves, if they cannot be fitted to the header. */
export function cellsOfWords(words: readonly Span[], spacing: Spacing): string[] {
  const { headings, widths, endsInText } = spacing;
  const count = headings.length;
  const written = words.map(({ text }) => text);
  const texts = words.length >= count + 3 ? withPositionJoined(written, spacing.raAt) : written;
  const phrases = phrasesOf(words);
  const fitted =
    (widths && aligned(words, widths, true)) ??
    (phrases.length === count ? phrases.map(({ text }) => text) : undefined) ??
    (phrases.length > 1 ? aligned(phrases, headings, false) : undefined);
  // A gap may have been narrow by chance, where each column has just one word.
  const isGlued =
    !widths && words.length === count && fitted?.some((cell) => /^\S*\/\S* /.test(cell));
  if (fitted && !isGlued) return fitted;
  if (!endsInText || texts.length < count - 1) return texts;
  return [...texts.slice(0, count - 1), texts.slice(count - 1).join(" ")];
}
