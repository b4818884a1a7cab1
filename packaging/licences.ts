/** The licences of what the binary embeds: Bun, and each package that the bundler takes in. */
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const root = resolve(import.meta.dir, "..");
const read = (path: string): string => readFileSync(`${root}/${path}`, "utf8").trim();

export async function thirdPartyLicences(): Promise<string> {
  // The emoji packages reach the binary through the table that is made of them.
  const { metafile } = await Bun.build({
    entrypoints: [`${root}/src/main.ts`, `${root}/builtin-plugins/emoji/make-table.ts`],
    external: ["*.base64"],
    target: "bun",
    metafile: true,
  });
  const inputs = Object.keys(metafile?.inputs ?? {});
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

function section(title: string, text: string): string {
  return `${title}\n${"=".repeat(title.length)}\n\n${text}\n`;
}

if (import.meta.main) console.log(await thirdPartyLicences());
