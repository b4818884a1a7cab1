/** Puts into words why an entry is not shown, for the log and for `doctor`. */
import { currentDesktops } from "../../base/session.ts";
import type { Finding } from "../../plugin/finding.ts";
import type { Entry } from "./entry.ts";
import type { Fault, Restriction } from "./visibility.ts";

const EXAMPLES: Record<Fault, string> = {
  Type: "Type=Application",
  Name: "Name=<what the row shows>",
  Exec: "Exec=<the command>",
  URL: "URL=<the address>",
};

/** The finding, and the key whose line it is about. */
export type Explanation = Finding & { key: string };

export function explainFault({ main }: Entry, key: Fault): Explanation {
  const value = main.get(key);
  const lookalike = main.keys().find((each) => each.toLowerCase() === key.toLowerCase());
  const fault = (message: string, remedy: string): Explanation => ({
    level: "warning",
    key: lookalike ?? key,
    message: `not shown: ${message}`,
    remedy,
  });
  if (value === undefined && lookalike)
    return fault(`"${lookalike}" is not the key "${key}"`, `write ${key}=, since letter case counts in keys`);
  if (!value) return fault(`it has no ${key}`, `add ${EXAMPLES[key]} under [Desktop Entry]`);
  return fault(`its type is ${value}`, "write exactly Type=Application or Type=Link, with no quotes");
}

export function explainRestriction({ main }: Entry, key: Restriction | "Hidden"): Explanation {
  if (key === "Name")
    return { level: "ok", key, message: "not shown: it is one of Steam's tools, and no game" };
  const message = `not shown: it has ${key}=${main.get(key)}`;
  if (key === "Hidden" || key === "NoDisplay") return { level: "ok", key, message };
  if (key === "TryExec") {
    const remedy = "install that program, or correct or remove the line";
    return { level: "warning", key, message: `${message}, and no such program can be run`, remedy };
  }
  return {
    level: "ok",
    key,
    message: `${message}, and this desktop is ${currentDesktops().join(":") || "unnamed"}`,
  };
}
