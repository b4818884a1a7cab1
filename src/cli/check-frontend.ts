/** What `doctor` says about the frontend, and about plugins that it did not hear. The service has logged both. */
import { logPath } from "../disk/log.ts";
import { Sources } from "../disk/sources.ts";
import { FRONTEND_LOG_SOURCE, frontend } from "../frontends/frontend.ts";
import type { Found } from "../plugin/discovery.ts";
import type { Finding } from "../plugin/finding.ts";
import { LONG_GRACE_MS, TOO_SLOW } from "../plugin/plugin.ts";

/** A plugin that has not been slow since may well be mended. */
const SLOWNESS_KEPT_MS = 7 * 24 * 3600 * 1000;
const LOG_LINE = /^(\S+) [A-Z]+ (.+?): (.*)$/gm;

interface Logged {
  atMs: number;
  source: string;
  message: string;
}

/** `plugins` are those that are on. */
export function checkFrontend(plugins: Found[]): Finding[] {
  const lines = [`${logPath}.old`, logPath].flatMap(readLog);
  return [{ level: "ok", message: `frontend: ${frontendIn(lines)}` }, ...slowPlugins(plugins, lines)];
}

/** `doctor` mostly runs in a terminal, where no frontend is above it. */
function frontendIn(lines: Logged[]): string {
  if (frontend().hasPerson) return frontend().name;
  const last = lines.findLast(({ source }) => source === FRONTEND_LOG_SOURCE);
  return last ? `${last.message}, last started on ${dayOf(last)}` : "none that we know has started us yet";
}

function slowPlugins(plugins: Found[], lines: Logged[]): Finding[] {
  const lately = lines.filter(
    ({ atMs, message }) => message.startsWith(TOO_SLOW) && Date.now() - atMs < SLOWNESS_KEPT_MS,
  );
  return plugins.flatMap(({ id, file }): Finding | [] => {
    const last = lately.findLast(({ source }) => source === id);
    if (!last) return [];
    return {
      level: "warning",
      file,
      message: `${id} was ${last.message}, last on ${dayOf(last)}`,
      remedy: `make it answer within ${LONG_GRACE_MS} ms, or give it a prefix and the list to itself`,
    };
  });
}

function readLog(path: string): Logged[] {
  const parse = (text: string): Logged[] =>
    Array.from(text.matchAll(LOG_LINE), ([, time = "", source = "", message = ""]) => ({
      atMs: Date.parse(time),
      source,
      message,
    })).filter(({ atMs }) => !Number.isNaN(atMs));
  return new Sources().parse(path, parse) ?? [];
}

function dayOf({ atMs }: Logged): string {
  return new Date(atMs).toISOString().slice(0, 10);
}
