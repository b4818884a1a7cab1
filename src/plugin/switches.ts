/** What the `enabled` and `disabled` settings make of a plugin. */
import type { Settings } from "../config/schema.ts";
import type { Found } from "./discovery.ts";
import { HOME_DESKTOPS, isAtHome, isProvider, PROVIDER_KINDS, type ProviderKind } from "./provider.ts";

export type Switches = Pick<Settings, "enabled" | "disabled">;

/** Each of these ids stands for all that start with it and a slash. */
export const GROUPS: readonly string[] = ["search", ...PROVIDER_KINDS];

export function groupOf(id: string): string | undefined {
  const slash = id.indexOf("/");
  return slash < 0 ? undefined : id.slice(0, slash);
}

function isListed(id: string, list: string[]): boolean {
  return list.includes(id) || list.includes(groupOf(id) ?? id);
}

/** Why it is off, if it is. A provider that is not off here may still be, by its desktop's settings. */
export function whyOff({ id, definition }: Found, { enabled, disabled }: Switches): string | undefined {
  if (isListed(id, disabled))
    return `by ${disabled.includes(id) ? "" : `"${groupOf(id)}" in `}the \`disabled\` setting`;
  if (!isProvider(definition) || enabled.includes(id)) return undefined;
  const { kind, repeats } = definition;
  if (repeats) return `it repeats the built-in ${repeats}`;
  if (enabled.includes(kind) || isAtHome(kind)) return undefined;
  return `off outside ${HOME_DESKTOPS[kind]} until you enable it`;
}

/** Whether it is left to the settings of GNOME's overview, or of KRunner, to turn this provider on. */
export function followsDesktop(id: string, { enabled }: Switches): boolean {
  return !isListed(id, enabled);
}

/** Where none of a kind can be on, the service does not even look for their files. */
export function mayBeOn(kind: ProviderKind, { enabled, disabled }: Switches): boolean {
  return !disabled.includes(kind) && (isAtHome(kind) || enabled.some((id) => (groupOf(id) ?? id) === kind));
}
