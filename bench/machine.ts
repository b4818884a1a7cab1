/** The machine that is measured on, and what is typed on it. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { installMachine, labelledQueries } from "../tests/support/machine.ts";
import { CONFIG, HISTORY, which } from "../tests/support/sandbox.ts";

/** With the installed manifests, a config file and a full history. */
export async function livedInMachine(copies) {
  const box = installMachine(copies);
  await box.run(["install"]);
  box.write(CONFIG, 'hidden = ["Enter BIOS"]\n[aliases]\nws = "code.desktop"\n[web]\nfavicons = false\n');
  const ids = readdirSync(`${box.root}/share/applications`);
  const picks = Array.from({ length: 500 }, (_, at) => {
    const key = ids[at] ?? `terminal:command ${at}`;
    const texts = [3, 5].map((length) => [key.slice(0, length).toLowerCase(), 1]);
    return {
      key,
      name: key,
      count: 1 + (at % 9),
      last: Math.floor(Date.now() / 1000) - at * 3600,
      uses: 1 + (at % 9),
      texts,
    };
  });
  box.write(HISTORY, JSON.stringify({ version: 1, picks }));
  await Bun.sleep(100);
  return box;
}

/** A machine of its own for each launcher. */
export async function contender(binary, copies) {
  const box = await livedInMachine(copies);
  if (which("qalc")) box.allow("qalc");
  return { box, binary: install(box, binary) };
}

/**
 * Puts a launcher in the installed binary's place, and gives that path. The copy is as fresh in the page
 * cache as the floor is. One from `<prefix>/bin` brings the plugins and scripts of `<prefix>/share`.
 */
export function install(box, binary) {
  const [theirs, ours] = [resolve(binary, "../../share/pop-launcher"), box.path(".local/share/pop-launcher")];
  const installed = box.write(".local/bin/pop-launcher", readFileSync(binary), 0o755);
  if (!existsSync(theirs)) return installed;
  rmSync(ours, { recursive: true, force: true });
  cpSync(theirs, ours, { recursive: true, verbatimSymlinks: true });
  // The original answers the empty query only through a window plugin, which gives up when it finds no bus.
  box.env.DBUS_SESSION_BUS_ADDRESS ??= `unix:path=${box.root}/no-bus`;
  return installed;
}

/** Every start of every labelled query, typos included. */
export const keystrokes = () =>
  labelledQueries().flatMap(({ query }) =>
    Array.from(query, (_, at) => [...query].slice(0, at + 1).join("")),
  );
