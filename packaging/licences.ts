/** The licences of what the binary embeds: Bun, and each package that the bundler takes in. */
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const root = resolve(import.meta.dir, "..");
const read = (path: string): string => readFileSync(`${root}/${path}`, "utf8").trim();

export async function thirdPartyLicences(): Promise<string> {
  const bundled = await inputsOf([`${root}/src/main.ts`]);
  const inputs = [...bundled, ...(await inputsOf(bundled.flatMap(macrosOf)))];
  const folders = new Set(inputs.flatMap((path) => /node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const packages = [...folders].sort().map((folder) => {
    const { name, version, license, repository } = JSON.parse(read(`${folder}/package.json`));
    const file = readdirSync(`${root}/${folder}`).find((each) => /^licen[cs]e/i.test(each));
    const elsewhere = `Its package holds no licence text; see ${repository?.url ?? repository}.`;
    return section(`${name} ${version} (${license})`, file ? read(`${folder}/${file}`) : elsewhere);
  });
  const runtime = read("node_modules/bun-types/docs/project/license.mdx").replace(/^---[\s\S]*?---\s*/, "");
  return [section(`Bun ${Bun.version}, and the libraries that it links`, runtime), ...packages].join("\n");
}

async function inputsOf(entrypoints: string[]): Promise<string[]> {
  if (entrypoints.length === 0) return [];
  const { metafile } = await Bun.build({ entrypoints, target: "bun", metafile: true });
  return Object.keys(metafile?.inputs ?? {});
}

/** A macro's imports are not bundled, but what it makes of them is. */
function macrosOf(file: string): string[] {
  if (!file.endsWith(".ts") || file.includes("node_modules/")) return [];
  const imports = readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)" with \{ type: "macro" \}/g);
  return Array.from(imports, ([, path = ""]) => resolve(file, "..", path));
}

function section(title: string, text: string): string {
  return `${title}\n${"=".repeat(title.length)}\n\n${text}\n`;
}

if (import.meta.main) console.log(await thirdPartyLicences());
