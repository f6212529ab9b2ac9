// The manual's links and paths lead somewhere.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./cli/run.ts";

const PAGES = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const proseOf = (path: string) =>
  readFileSync(join(ROOT, path), "utf8").replace(/^```.*?^```/gms, "");
const anchorsOf = (path: string) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(["README.md", ...PAGES.map((name) => `docs/${name}`)])("%s", (page) => {
  const prose = proseOf(page);
  const links = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  const paths = prose.match(/(?<=`)(?:src|test|bench|web|examples|scripts)\/[\w./-]+(?=`)/g) ?? [];
  expect(broken.map(([link]) => link)).toEqual([]);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.filter((name) => !proseOf("README.md").includes(`(docs/${name})`))).toEqual([]);
});
