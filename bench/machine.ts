/** The machine that is measured on, and what is typed on it. */
import { copyFileSync, readdirSync, rmSync } from "node:fs";
import { installMachine, labelledQueries } from "../tests/support/machine.ts";
import { BINARY, CONFIG, HISTORY, PLUGINS, which } from "../tests/support/sandbox.ts";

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

/**
 * A machine of its own for each launcher. Another launcher takes the installed binary's place, so
 * that the plugins' links lead to it. No desktop runs here, so none is given window plugins.
 */
export async function contender(binary, copies) {
  const box = await livedInMachine(copies);
  if (which("qalc")) box.allow("qalc");
  for (const id of readdirSync(box.path(PLUGINS)).filter((name) => /toplevel|pop_shell/.test(name)))
    rmSync(box.path(`${PLUGINS}/${id}`), { recursive: true });
  if (binary === BINARY) return { box, binary };
  copyFileSync(binary, box.path(".local/bin/pop-launcher"));
  return { box, binary: box.path(".local/bin/pop-launcher") };
}

/** Every start of every labelled query, typos included. */
export const keystrokes = () =>
  labelledQueries().flatMap(({ query }) =>
    Array.from(query, (_, at) => [...query].slice(0, at + 1).join("")),
  );
