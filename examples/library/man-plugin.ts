// "man tar": manual pages by name. Enter opens one on the web, and Tab completes its name.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { type Item, runPlugin } from "pop-launcher/plugin";

async function open(address: string): Promise<"close"> {
  await once(spawn("xdg-open", [address], { detached: true, stdio: "ignore" }), "spawn");
  return "close";
}

await runPlugin({
  async search(query, { signal }) {
    const start = query.replace(/^man /, "").trim();
    if (start === "") return [];
    const whatis = promisify(execFile)("whatis", ["--long", "--wildcard", "--", `${start}*`], { signal });
    // Status 16 means that there is no such page.
    const { stdout } = await whatis.catch((error) =>
      error.code === 16 ? { stdout: "" } : Promise.reject(error),
    );
    return Array.from(
      stdout.matchAll(/^(\S+) \((\w+)\) +- (.*)$/gm),
      ([, page = "", section, description]): Item => ({
        name: `${page}(${section})`,
        description,
        activate: () => open(`https://manpages.debian.org/${encodeURIComponent(page)}.${section}`),
        complete: () => `man ${page}`,
      }),
    );
  },
});
