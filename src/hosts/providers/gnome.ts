/** A client of `org.gnome.Shell.SearchProvider2`, and of the first version of that interface. */
import { copy } from "../../desktop/clipboard.ts";
import type { GnomeProvider } from "../../plugin/provider.ts";
import type { Row, RowAction } from "../../plugin/row.ts";
import { type Client, MAX_ROWS, type Owner, pathOfUri, plainText } from "./client.ts";
import { iconOf } from "./gnome-icon.ts";
import { Link, type Message } from "./link.ts";

/** Sending more ids back than this would cost more than a new search. */
const MAX_NARROWED_IDS = 1000;
/** We know of no input event's time. To the toolkits, zero means now. */
const NOW = 0;

type Meta = Record<string, unknown>;

export function gnomeClient(id: string, provider: GnomeProvider): Client {
  const isCurrent = provider.version === 2;
  const link = new Link(id, {
    destination: provider.busName,
    path: provider.objectPath,
    interface: `org.gnome.Shell.SearchProvider${isCurrent ? "2" : ""}`,
    autoStart: provider.autoStart,
  });
  /** The last complete answer, which a longer text narrows down. */
  let previous: { text: string; ids: string[] } | undefined;

  async function findIds(terms: string[], signal: AbortSignal): Promise<string[]> {
    const text = terms.join(" ");
    const message: Message =
      previous && text !== previous.text && text.startsWith(previous.text)
        ? { member: "GetSubsearchResultSet", signature: "asas", body: [previous.ids, terms] }
        : { member: "GetInitialResultSet", signature: "as", body: [terms] };
    previous = undefined;
    const ids = (await link.call({ ...message, returns: ["as"] })) as string[];
    if (!signal.aborted && ids.length > 0 && ids.length <= MAX_NARROWED_IDS) previous = { text, ids };
    return ids;
  }

  function toRow(meta: Meta, resultId: string, terms: string[], owner: Owner): Row {
    const target = pathOfUri(resultId);
    const activation: Message = isCurrent
      ? { member: "ActivateResult", signature: "sasu", body: [resultId, terms, NOW] }
      : { member: "ActivateResult", signature: "s", body: [resultId] };
    const searchInside: RowAction = {
      name: `Search in ${owner.name}`,
      activate: () =>
        link.activate(owner.name, { member: "LaunchSearch", signature: "asu", body: [terms, NOW] }),
    };
    const { clipboardText } = meta;
    return {
      name: plainText(meta.name),
      description: plainText(meta.description) || owner.name,
      icon: iconOf(meta, target !== undefined) ?? owner.icon,
      target: target ?? (resultId.includes("://") ? resultId : undefined),
      async activate(): Promise<"close"> {
        const copies = typeof clipboardText === "string" && clipboardText !== "";
        const [outcome] = await Promise.all([
          link.activate(owner.name, activation),
          copies && copy(clipboardText),
        ]);
        return outcome;
      },
      actions: () => (isCurrent ? [searchInside] : []),
    };
  }

  async function findRows(terms: string[], owner: Owner, signal: AbortSignal): Promise<Row[]> {
    const ids = shownOf(await findIds(terms, signal));
    if (ids.length === 0 || signal.aborted) return [];
    const message = { member: "GetResultMetas", signature: "as", body: [ids], returns: ["aa{sv}"] };
    const metas = (await link.call(message)) as Meta[];
    // As in the overview, a row is activated by its meta's id, which need not be the one that we sent.
    return metas
      .slice(0, MAX_ROWS)
      .flatMap((meta, at) => {
        const resultId = meta.id ?? (metas.length === ids.length ? ids[at] : undefined);
        return typeof resultId === "string" ? toRow(meta, resultId, terms, owner) : [];
      })
      .filter(({ name }) => name !== "");
  }

  return {
    search: async (text, owner, { signal }) =>
      (await link.attempt(signal, () => findRows(text.split(/\s+/), owner, signal))) ?? [],
    rest() {
      previous = undefined;
      link.release();
    },
  };
}

/** An id that starts with `special:` is a command, such as "copy", and comes after the results. */
function shownOf(ids: string[]): string[] {
  const shown = new Set<string>();
  for (const wantsCommands of [false, true]) {
    for (const id of ids) {
      if (shown.size === MAX_ROWS) break;
      if (id.startsWith("special:") === wantsCommands) shown.add(id);
    }
  }
  return [...shown];
}
