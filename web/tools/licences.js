import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licence of each package that has a file among `inputs`, which are paths from `root`. */
export function licencesOf(root, inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(PACKAGE_FOLDER) ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const read = (name) => readFileSync(join(root, folder, name), "utf8");
      const { name, version, license } = JSON.parse(read("package.json"));
      const notices = readdirSync(join(root, folder)).filter((file) => /^licen[cs]e/i.test(file));
      return [`${name} ${version} (${license})`, ...notices.map(read)].join("\n\n");
    })
    .join(`\n\n${"-".repeat(80)}\n\n`);
}
