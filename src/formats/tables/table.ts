// A table as its layout gives it: headings and cells of text, with no meaning yet.

export interface Heading {
  readonly text: string;
  /** What it is read as, where the file says more of a column than its name: `ra (hourangle)`. */
  readonly meaning?: string;
}

export interface TableLine {
  readonly number: number;
  readonly cells: readonly string[];
  /** It opens with a `#` that is not in quotes, and so is most likely a comment. */
  readonly isMarked?: boolean;
  /** Why it could not be cut into the header's cells. */
  readonly fault?: string;
}

export interface Table {
  placeOf(line: number): string;
  readonly headerLine: number;
  readonly headings: readonly Heading[];
  /** The lines of its title. */
  readonly above: readonly TableLine[];
  readonly below: IterableIterator<TableLine>;
}

export const MOST_COLUMNS = 1000;
