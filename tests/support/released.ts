/** A home as a released commit left it, from the files in `tests/fixtures/released`. */
import { cpSync, mkdirSync } from "node:fs";
import { CONFIG, HISTORY, ROOT, Sandbox } from "./sandbox.ts";

export const LAUNCHER = ".local/share/pop-launcher";
export const LOCAL = ".local/bin/pop-launcher";
/** Stands in for what the fixtures leave out: the binary, the man page and the completions. */
const STAND_IN = "#!/bin/sh\ntouch ~/old-binary-ran\n";

export const fixturesOf = (commit) => `${ROOT}/tests/fixtures/released/${commit}`;

export function releasedHome(commit) {
  const [box, released] = [new Sandbox(), fixturesOf(commit)];
  for (const folder of ["plugins", "scripts"])
    cpSync(`${released}/${folder}`, box.path(`${LAUNCHER}/${folder}`), { recursive: true });
  cpSync(`${released}/config.toml`, box.write(CONFIG));
  cpSync(`${released}/history.json`, box.write(HISTORY));
  const record = JSON.parse(box.read(`${released}/installed.json`));
  for (const folder of record.folders) mkdirSync(box.path(`${LAUNCHER}/${folder}`), { recursive: true });
  for (const [path, fingerprint] of Object.entries(record.files)) {
    if (fingerprint.startsWith("link:")) box.link(`${LAUNCHER}/${path}`, fingerprint.slice("link:".length));
    else if (path.startsWith("../")) {
      box.write(`${LAUNCHER}/${path}`, STAND_IN, 0o755);
      record.files[path] = `sha256:${Bun.SHA256.hash(STAND_IN, "hex")}`;
    }
  }
  box.write(`${LAUNCHER}/installed.json`, JSON.stringify(record));
  return box;
}
