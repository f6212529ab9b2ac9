// A listing's tables have bars only in their headers, which fix the columns of the rows below.

const HEADINGS = [
  ["targets", /^Tar *\|/],
  ["exposures", /^Exp *\|/],
  ["subExposures", /^Target *\|/],
] as const;

export interface Layout {
  readonly kind: (typeof HEADINGS)[number][0];
  readonly bars: readonly number[];
  /** The words of each column's heading, from both lines of the header. */
  readonly headings: readonly string[];
}

/** A cell runs up to and over the next bar, which a long value may reach. */
export const cellsOf = (line: string, bars: readonly number[]): string[] =>
  [-1, ...bars].map((bar, i) =>
    line.slice(bar + 1, i < bars.length ? bars[i] + 1 : undefined).trim(),
  );

const headingsOf = (line: string, bars: readonly number[]): string[] =>
  cellsOf(line.replaceAll("|", " "), bars);

/** The layout that a line opens, if it is the first line of a header. */
export function layoutOf(line: string): Layout | undefined {
  const kind = HEADINGS.find(([, pattern]) => pattern.test(line))?.[0];
  if (!kind) return undefined;
  const bars = Array.from(line.slice(0, 200).matchAll(/\|/g), ({ index }) => index);
  return { kind, bars, headings: headingsOf(line, bars) };
}

export const isSecondHeaderLine = (line: string): boolean => /^(?:No|Num|Name) *\|/.test(line);

export function withSecondLine(layout: Layout, line: string): Layout {
  const words = headingsOf(line, layout.bars);
  return { ...layout, headings: layout.headings.map((heading, i) => `${heading} ${words[i]}`) };
}

/** A row and the lines that it wraps onto. */
export class Row {
  readonly layout: Layout;
  readonly line: number;
  private readonly lines: string[][] = [];

  constructor(layout: Layout, line: number) {
    this.layout = layout;
    this.line = line;
  }

  add(cells: string[]): void {
    this.lines.push(cells);
  }

  /** Names are broken anywhere, and so are joined with nothing; other text is broken at spaces. */
  cell(heading: RegExp, joint = " "): string {
    const column = this.layout.headings.findIndex((words) => heading.test(words));
    return this.lines
      .map((cells) => cells[column] ?? "")
      .join(joint)
      .trim();
  }
}
