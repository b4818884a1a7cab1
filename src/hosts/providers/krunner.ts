/** A client of `org.kde.krunner1`. */
import { messageOf } from "../../base/errors.ts";
import { log } from "../../disk/log.ts";
import { BUS_DAEMON, BusError, isAbsent } from "../../ipc/dbus/bus.ts";
import { MATCH_SIGNATURES, type Match, RUNNER_INTERFACE } from "../../ipc/dbus/krunner.ts";
import type { Runner } from "../../plugin/provider.ts";
import type { Row, RowAction } from "../../plugin/row.ts";
import { type Client, iconNamed, MAX_ROWS, type Owner, pathOfUri, plainText, textsIn } from "./client.ts";
import { type Filter, filterOf } from "./krunner-filter.ts";
import { Link } from "./link.ts";

/** The user is waiting for a menu. */
const ACTIONS_TIMEOUT_MS = 1000;

/** One name on the bus. A runner with a wildcard has several, such as one for each browser. */
interface Service {
  link: Link;
  wasAsked?: boolean;
  /** Each is an id, a text and an icon's name. They are fetched when they are first needed. */
  actions?: string[][];
}

export function krunnerClient(id: string, runner: Runner): Client {
  const wildcard = runner.busName.endsWith("*") ? runner.busName.slice(0, -1) : undefined;
  const daemon = new Link(id, BUS_DAEMON);
  const services = new Map<string, Service>();
  let filter: Filter | undefined = runner.hasConfig ? undefined : filterOf(id, runner, {});

  async function currentServices(signal: AbortSignal): Promise<Service[]> {
    const running = (): Promise<unknown> => daemon.call({ member: "ListNames" });
    const names =
      wildcard === undefined
        ? [runner.busName]
        : textsIn(await daemon.attempt(signal, running)).filter((name) => name.startsWith(wildcard));
    if (signal.aborted) return [];
    for (const [name, { link }] of services) {
      if (names.includes(name)) continue;
      link.release();
      services.delete(name);
    }
    for (const destination of names.filter((name) => !services.has(name))) {
      const address = { destination, path: runner.objectPath, interface: RUNNER_INTERFACE };
      services.set(destination, { link: new Link(id, { ...address, autoStart: wildcard === undefined }) });
    }
    return [...services.values()];
  }

  async function configure(service: Service): Promise<Filter> {
    let config: Record<string, unknown> = {};
    try {
      config = (await service.link.call({ member: "Config", returns: ["a{sv}"] })) as typeof config;
    } catch (error) {
      // Many runners declare the newer interface and lack this method.
      if (!(error instanceof BusError) || isAbsent(error)) throw error;
      log.debug(id, `Config: ${error.message}`);
    }
    if (Array.isArray(config.Actions)) service.actions = config.Actions.map(textsIn);
    return filterOf(id, runner, config);
  }

  async function matchesOf(
    service: Service,
    text: string,
    signal: AbortSignal,
  ): Promise<Match[] | undefined> {
    filter ??= await configure(service);
    if (signal.aborted || !filter(text)) return undefined;
    service.wasAsked = true;
    const message = { member: "Match", signature: "s", body: [text], returns: MATCH_SIGNATURES };
    return ((await service.link.call(message)) as Match[]).sort(byRelevance).slice(0, MAX_ROWS);
  }

  async function actionsOf(service: Service): Promise<string[][]> {
    try {
      const message = { member: "Actions", returns: ["a(sss)"], timeoutMs: ACTIONS_TIMEOUT_MS };
      service.actions ??= (await service.link.call(message)) as string[][];
    } catch (error) {
      log.info(id, `Actions: ${messageOf(error)}`);
    }
    return service.actions ?? [];
  }

  function toRow(service: Service, [matchId, text, icon, , , properties]: Match, owner: Owner): Row {
    const run = (actionId: string): Promise<"close"> =>
      service.link.activate(owner.name, { member: "Run", signature: "ss", body: [matchId, actionId] });
    const [url] = textsIn(properties.urls);
    return {
      name: plainText(text),
      description: plainText(properties.subtext) || owner.name,
      icon: iconNamed(icon) ?? owner.icon,
      target: pathOfUri(url ?? matchId),
      activate: () => run(""),
      // A match that names no actions has them all.
      actions: async (): Promise<RowAction[]> =>
        (await actionsOf(service))
          .filter(([actionId = ""]) => !properties.actions || textsIn(properties.actions).includes(actionId))
          .map(([actionId = "", name]) => ({ name: plainText(name), activate: () => run(actionId) })),
    };
  }

  return {
    async search(text, owner, { signal, publish }) {
      if (filter?.(text) === false) {
        log.debug(id, "the text lacks its trigger words or least letter count, or does not match its regex");
        return [];
      }
      const found: { match: Match; row: Row }[] = [];
      let rows: Row[] = [];
      const ask = async (service: Service): Promise<void> => {
        const matches = await service.link.attempt(signal, () => matchesOf(service, text, signal));
        found.push(...(matches ?? []).map((match) => ({ match, row: toRow(service, match, owner) })));
        found.sort((a, b) => byRelevance(a.match, b.match));
        rows = found.flatMap(({ row }) => (row.name === "" ? [] : row)).slice(0, MAX_ROWS);
        // These are shown even if another of its services never answers.
        publish(rows);
      };
      const outcomes = await Promise.allSettled((await currentServices(signal)).map(ask));
      for (const { reason } of outcomes.filter((outcome) => outcome.status === "rejected")) {
        if (outcomes.length === 1) throw reason;
        log.warn(id, messageOf(reason));
      }
      return rows;
    },
    rest() {
      daemon.release();
      for (const service of services.values()) {
        service.link.release(service.wasAsked ? { member: "Teardown" } : undefined);
        service.wasAsked = false;
        if (!runner.hasConfig) service.actions = undefined;
      }
    },
  };
}

function byRelevance([, , , typeA, relevanceA]: Match, [, , , typeB, relevanceB]: Match): number {
  return typeB - typeA || relevanceB - relevanceA || 0;
}
