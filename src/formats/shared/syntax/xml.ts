import type { Work } from "../../../domain/work.ts";
import { Field } from "../field.ts";
import { saxes } from "../libraries.ts";
import { atLine, type Source } from "../reading.ts";

const DEEPEST = 100;
/** A real file of the largest size allowed has about a tenth of this. */
const MOST_ELEMENTS = 1_000_000;
const CHARACTERS_BETWEEN_PAUSES = 64 * 1024;
const NO_ENTITIES = "Entities other than XML's own five are never expanded.";

export interface Element {
  /** Without any namespace prefix. */
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

/** Ends the reading: what follows a fault of syntax cannot be judged. */
class Malformed extends Error {}

/** The root element. Nothing outside the text is ever fetched, and no declared entity is used. */
export function* parseXml(source: Source): Work<Element | undefined> {
  // XML allows nothing before its declaration, but a blank line there is a common slip.
  const text = source.text.trimStart();
  const linesBefore = source.text.slice(0, -text.length).replace(/[^\n]+/g, "").length;
  const parser = new (saxes().SaxesParser)();
  const open: Element[] = [{ name: "", line: 0, attributes: {}, children: [], text: "" }];
  let [line, count, isAtEnd] = [0, 0, false];
  const addText = (piece: string): void => {
    const element = open[open.length - 1];
    // The indentation between elements would otherwise be most of what is kept.
    if (element.text !== "" || piece.trim() !== "") element.text += piece;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentagstart", () => {
    // The parser has read one character past the name, which in APT files is a line end.
    line = linesBefore + parser.line - (parser.column === 0 ? 1 : 0);
  });
  parser.on("opentag", ({ name, attributes }) => {
    const local = name.slice(name.indexOf(":") + 1);
    // The parser's own record is a hash table, several times the size of a plain object.
    const element = { name: local, line, attributes: { ...attributes }, children: [], text: "" };
    open[open.length - 1].children.push(element);
    if (open.push(element) > DEEPEST)
      throw new Malformed(`The XML is nested over ${DEEPEST} deep.`);
    if (++count > MOST_ELEMENTS) throw new Malformed(`The XML has over ${MOST_ELEMENTS} elements.`);
  });
  parser.on("closetag", () => void open.pop());
  parser.on("doctype", (doctype) => {
    if (doctype.includes("[")) throw new Malformed(`The DOCTYPE has declarations. ${NO_ENTITIES}`);
  });
  parser.on("error", ({ message }) => {
    if (isAtEnd) throw new Malformed("The XML ends before it is complete, so it was cut off.");
    const fault = message
      .replace(/^\d+:\d+: /, "")
      .replace(/\.$/, "")
      .slice(0, 100);
    const advice = fault.includes("entity") ? ` ${NO_ENTITIES}` : "";
    throw new Malformed(`The file is not well-formed XML: ${fault}.${advice}`);
  });
  try {
    for (let at = 0; at < text.length; at += CHARACTERS_BETWEEN_PAUSES) {
      parser.write(text.slice(at, at + CHARACTERS_BETWEEN_PAUSES));
      yield;
    }
    isAtEnd = true;
    parser.close();
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    return source.findings.error(atLine(source, linesBefore + parser.line), thrown.message);
  }
  return open[0].children[0];
}

/** The elements at a path of names, such as `Visits/Visit`. */
export function all(from: Element | undefined, path: string): Element[] {
  if (!from) return [];
  const slash = path.indexOf("/");
  if (slash < 0) return from.children.filter(({ name }) => name === path);
  return all(from, path.slice(0, slash)).flatMap((child) => all(child, path.slice(slash + 1)));
}

export const first = (from: Element | undefined, path: string): Element | undefined =>
  all(from, path)[0];

export const textAt = (from: Element | undefined, path: string): string =>
  first(from, path)?.text.trim() ?? "";

export const attribute = (of: Element | undefined, name: string): string =>
  of?.attributes[name]?.trim() ?? "";

export const isTrue = (element: Element | undefined, name: string): boolean =>
  attribute(element, name).toLowerCase() === "true";

/** Every element of a name at any depth, in the file's order. */
export function descendants({ children }: Element, name: string, found: Element[] = []): Element[] {
  for (const child of children) {
    if (child.name === name) found.push(child);
    else descendants(child, name, found);
  }
  return found;
}

/** An element's text, or one of its attributes, as a value that can be checked. */
export function fieldOf(source: Source, element: Element, name?: string): Field {
  const value = name ? attribute(element, name) : element.text.trim();
  const place = `${atLine(source, element.line)}, ${element.name}${name ? `/@${name}` : ""}`;
  return new Field(value || undefined, place, source.findings);
}
