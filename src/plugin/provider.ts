/** A provider is an application that answers searches on D-Bus, for GNOME's overview or for KRunner. */
import { currentDesktops } from "../base/session.ts";
import { dataDirectories, dataHome } from "../disk/paths.ts";

interface Endpoint {
  busName: string;
  objectPath: string;
  /** Whether its own desktop asks it when the user has not chosen. */
  onByDefault: boolean;
  /** The built-in feature that it would repeat, in words for `plugins list`. */
  repeats?: string;
}

export interface GnomeProvider extends Endpoint {
  kind: "gnome";
  desktopId: string;
  version: 1 | 2;
  autoStart: boolean;
}

/** A `busName` that ends in `*` stands for every running service whose name starts so. */
export interface Runner extends Endpoint {
  kind: "krunner";
  pluginName: string;
  icon: string;
  /** It is to be asked for its `Config`. */
  hasConfig: boolean;
  minLetters: number;
  regex: string;
}

export type Provider = GnomeProvider | Runner;

/** Also the first part of a provider's id, and the id that stands for all of its kind. */
export type ProviderKind = Provider["kind"];

export const PROVIDER_KINDS: readonly ProviderKind[] = ["gnome", "krunner"];

/** The desktop that each kind was written for. */
export const HOME_DESKTOPS: Record<ProviderKind, string> = { gnome: "GNOME", krunner: "KDE" };

export function isProviderKind(kind: string): kind is ProviderKind {
  return kind === "gnome" || kind === "krunner";
}

export function isProvider(definition: { kind: string } | undefined): definition is Provider {
  return definition !== undefined && isProviderKind(definition.kind);
}

export function isAtHome(kind: ProviderKind): boolean {
  return currentDesktops().includes(HOME_DESKTOPS[kind].toLowerCase());
}

/** An earlier folder wins. A session that began before Flatpak was set up lacks its data folders. */
export function providerDirectories(kind: ProviderKind): string[] {
  const roots = [...dataDirectories(), `${dataHome}/flatpak/exports/share`, "/var/lib/flatpak/exports/share"];
  const below = kind === "gnome" ? "gnome-shell/search-providers" : "krunner/dbusplugins";
  return [...new Set(roots)].map((root) => `${root}/${below}`);
}
