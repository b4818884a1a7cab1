/** Judges a launcher on one person's texts, through the protocol alone. */
import { entryOf } from "./homes.ts";

/** Each text, with the row that comes first when nothing has been picked yet. */
export async function judgeFirstRows(box, { texts }, binary) {
  const service = await opened(box, binary);
  const judged = [];
  for (const each of texts) {
    const rows = await service.search(each.text);
    judged.push({ ...each, rows, right: rows.length > 0 && isWanted(each, rows[0], box) });
  }
  await service.exit();
  return judged;
}

function isWanted({ kind, text, want, ids }, row, box) {
  const shown = `${row.name} ${row.description}`;
  if (kind === "command") return /\bRun\b/i.test(shown) && shown.includes(text.replace(/^>\s*/, ""));
  if (kind === "action") return new RegExp(want.slice("row:".length), "i").test(row.name);
  return ids.some((id) => isRowOf(row, entryOf(box, id)));
}

/**
 * Picks each of the person's applications once, for the longest text that they typed for it. Gives how many
 * letters of that text then put it first: just after its own pick, and after all of them.
 */
export async function judgeLetters(box, { texts }, binary) {
  const byLength = texts.toSorted((a, b) => b.text.length - a.text.length);
  const service = await opened(box, binary);
  const [picked, justAfter, afterAll] = [[], [], []];
  for (const id of new Set(texts.flatMap(({ ids }) => ids.slice(0, 1)))) {
    const application = { ...entryOf(box, id), text: byLength.find(({ ids }) => ids.includes(id)).text };
    const row = (await service.search(application.text)).find((each) => isRowOf(each, application));
    if (!row) continue;
    await service.ask({ Activate: row.id });
    picked.push(application);
    justAfter.push(await lettersFor(service, application));
  }
  for (const application of picked) afterAll.push(await lettersFor(service, application));
  await service.exit();
  return { justAfter, afterAll };
}

async function opened(box, binary) {
  const service = box.start([], { binary });
  // On a busy machine, the first list may go out before the entries have been read.
  await service.search("file", (rows) => rows.length > 2);
  return service;
}

async function lettersFor(service, application) {
  const letters = [...application.text];
  for (let count = 1; count < letters.length; count++) {
    const [row] = await service.search(letters.slice(0, count).join(""));
    if (row && isRowOf(row, application)) return count;
  }
  return letters.length;
}

function isRowOf({ name, icon }, { Name, Icon }) {
  return name === Name && (!Icon || icon?.Name === Icon);
}
