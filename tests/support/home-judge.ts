/** Asks a lived-in home's queries as Pop Shell does, each of a new process, and judges the first Update. */
import { buildHome, entryOf, readTable } from "./homes.ts";
import { BINARY, which } from "./sandbox.ts";

/** The home has been searched before, in one opening of this length. */
const EARLIER_OPENING_MS = 1500;
/** How long further Updates are listened for. */
const LISTEN_MS = 400;
const OPENINGS_AT_ONCE = 4;

export async function judgeHome(
  folder,
  { only = () => true, listenMs = LISTEN_MS, earlierMs = EARLIER_OPENING_MS } = {},
) {
  const home = await buildHome(folder);
  const shell = home.box.link(`${home.box.bin}/gnome-shell`, which("sh"));
  async function opening(text, lastsMs) {
    const service = home.box.start(["-c", '"$0"; exit', BINARY], { binary: shell });
    await service.search("");
    const rows = await service.search(text);
    await Bun.sleep(lastsMs);
    const further = service.responses.length - service.taken;
    await service.exit();
    return { rows, further };
  }
  await opening("first", Number(earlierMs));
  const queries = readTable(folder, "queries").filter(([, query]) => only(query));
  const [waiting, judged] = [queries.entries(), []];
  async function askAll() {
    for (const [at, [kind, query, wanted]] of waiting) {
      const { rows, further } = await opening(query, listenMs);
      judged[at] = {
        kind,
        query,
        wanted,
        rows,
        right: wanted.split("|").some((label) => isWanted(label, rows[0], home)),
        junk: rows.filter((row) => home.junk.has(pathOf(row, home.box))),
        further: rows.length > 1 ? further : 0,
        padding: paddingOf(query, rows),
      };
    }
  }
  await Promise.all(Array.from({ length: OPENINGS_AT_ONCE }, askAll));
  return judged;
}

const pathOf = ({ description }, box) => description.replace(/^~/, box.home).replace(/\/$/, "");
const bareAddress = (url) => url.replace(/^\w+:\/\/(www\.)?/, "").replace(/\/$/, "");

/** `app:` also accepts that application's window, and `-` wants no row. */
function isWanted(label, row, { box, bookmarks, windows }) {
  if (!row) return label === "-";
  const [, kind, value] = /^(\w+):(.*)$/.exec(label) ?? [];
  if (kind === "file") return pathOf(row, box) === box.path(value);
  if (kind === "window") return Boolean(row.window) && row.name === value;
  if (kind === "url") {
    const isMarked = bookmarks.some(([, title, url]) => url === value && title === row.name);
    return isMarked && row.description.includes(bareAddress(value).split(/[/?]/)[0]);
  }
  if (kind !== "app") return false;
  if (row.window) return windows.some(([title, id]) => id === value && title === row.name);
  const { Name, Icon } = entryOf(box, value);
  return row.name === Name && (!Icon || row.icon?.Name === Icon);
}

/** The rows whose name no typed word starts a word of. A list with no other rows gives no count. */
function paddingOf(query, rows) {
  const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const starts = ({ name }) =>
    [...wordsOf(name), ...wordsOf(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))].some((word) =>
      wordsOf(query).some((typed) => word.startsWith(typed)),
    );
  return rows.some(starts) ? rows.filter((row) => !starts(row)).length : undefined;
}
