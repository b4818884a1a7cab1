/** The managers that keep their history in a file, which `wl-paste --watch` feeds. */
import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { unlessMissing } from "#base/errors.ts";
import { copy } from "#desktop/clipboard.ts";
import { abbreviateHome, cacheDirectory, expandHome } from "#disk/paths.ts";
import { requireAnswer } from "#disk/shares.ts";
import { loadBytes, statusOf } from "#disk/user-files.ts";
import { limitValues } from "#formats/json.ts";
import { unlessGone } from "#process/proc.ts";
import { findProgram } from "#process/processes.ts";
import { ownProcesses } from "#process/table.ts";
import { ask, type Clip, MAX_HISTORY_BYTES, naming, parseList, Refusal, type Store } from "./manager.ts";

/** How cliphist lists an image: `[[ binary data 5 KiB png 64x64 ]]`, or `binary data image/png` before 0.5. */
const CLIPHIST_IMAGE = /^(?:\[\[ binary data .* (\w+) \d+x\d+ \]\]|binary data image\/(\w+))$/;
/** cliphist lists 100 characters of an entry unless it is told otherwise. Old versions ignore this. */
const CLIPHIST_SETTINGS = { CLIPHIST_PREVIEW_WIDTH: "1000" };

/** Gives cliphist and clipman. */
export async function findStores(): Promise<Store[]> {
  const watchers = await findWatchers();
  const store = async (name: string, option: string, usual: string, read: Reader): Promise<Store> => {
    const isProgram = (word: string): boolean => basename(word) === name;
    const watcher = watchers.find((argv) => argv.some(isProgram));
    // It may be named in full because it is not on PATH.
    const program = watcher?.find((word) => isAbsolute(word) && isProgram(word)) ?? name;
    const stated = watcher && optionIn(watcher, option);
    const path = expandHome(stated ?? usual);
    const changedMs = (await statusOf(path))?.mtimeMs ?? 0;
    const isWatched = watcher !== undefined;
    const isThere = isWatched || findProgram(name) !== undefined;
    return {
      name,
      isWatched,
      changedMs,
      read: async () => (isThere ? read(path, stated !== undefined, program) : undefined),
    };
  };
  return Promise.all([
    store("cliphist", "db-path", `${dirname(cacheDirectory)}/cliphist/db`, readCliphist),
    store("clipman", "histpath", "~/.local/share/clipman.json", readClipman),
  ]);
}

type Reader = (path: string, isStated: boolean, program: string) => Promise<Clip[]>;

/** The command lines of `wl-paste --watch` that feed a history of the clipboard in this home folder. */
async function findWatchers(): Promise<string[][]> {
  const watchers: string[][] = [];
  for (const { pid, argv } of await ownProcesses("wl-paste")) {
    const watchAt = argv.findIndex((word) => word === "-w" || word === "--watch");
    if (watchAt < 0 || argv.slice(0, watchAt).some((word) => word === "-p" || word === "--primary")) continue;
    const variables = unlessGone(() => readFileSync(`/proc/${pid}/environ`, "utf8"))?.split("\0");
    if (variables?.includes(`HOME=${process.env.HOME}`)) watchers.push(argv);
  }
  return watchers;
}

/** The value of `--name=value` or `-name value`. */
function optionIn(argv: string[], name: string): string | undefined {
  const at = argv.findIndex((word) => word.replace(/^--?|=.*/g, "") === name);
  return at < 0 ? undefined : (/=(.*)/.exec(argv[at] ?? "")?.[1] ?? argv[at + 1]);
}

async function readCliphist(path: string, isStated: boolean, program: string): Promise<Clip[]> {
  const cliphist = [program, ...(isStated ? ["-db-path", path] : [])];
  // On a dead share this throws at once, where cliphist would hang.
  requireAnswer(path);
  const listing = await ask([...cliphist, "list"], "", CLIPHIST_SETTINGS).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    if (error.stderr.includes("store something first")) return "";
    const [, cause] = /opening db: (?:open db: )?(.*)/.exec(error.stderr) ?? [];
    throw cause ? new Error(`cliphist cannot open its database: ${cause}`) : error;
  });
  // An entry with a zero byte is neither text nor an image, and its type is lost.
  return Array.from(String(listing).matchAll(/^\d+\t([^\n\0]*)(?=\n)/gm), ([line, text = ""]) => {
    const [, newer, format = newer] = CLIPHIST_IMAGE.exec(text) ?? [];
    return {
      text: format ? `[Image] ${text.replace(/^(\[\[ )?binary data | \]\]$/g, "")}` : text,
      async copy() {
        const content = await ask([...cliphist, "decode"], line);
        if (content.length === 0) throw new Error("cliphist no longer has this entry");
        await copy(content, format && `image/${format}`);
      },
    };
  });
}

/** A JSON list of texts, the oldest first. */
async function readClipman(path: string): Promise<Clip[]> {
  const bytes = await loadBytes(path, MAX_HISTORY_BYTES)
    .then(limitValues)
    .catch(unlessMissing)
    .catch(naming(path));
  return parseList(bytes?.toString() || "[]", abbreviateHome(path))
    .filter((text) => typeof text === "string")
    .reverse()
    .map((text) => ({ text, copy: () => copy(text) }));
}
