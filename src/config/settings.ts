/** The user's settings, as they stand in the files now. */
import { type Getter, live } from "../disk/live.ts";
import { configHome } from "../disk/paths.ts";
import type { Sources } from "../disk/sources.ts";
import type { Settings } from "./schema.ts";

export const userConfigPath = `${configHome}/pop-launcher/config.toml`;
export const systemConfigPath = "/etc/pop-launcher/config.toml";
export const BANK_RATES = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-daily.xml";

const DEFAULTS: Settings = {
  version: 1,
  disabled: [],
  enabled: [],
  hidden: [],
  aliases: {},
  max_search: 8,
  max_open: 8,
  max_files: 100,
  history: true,
  most_used: false,
  confirm: true,
  calc: { rates: BANK_RATES },
  find: { roots: ["~"], exclude: [], drives: false },
  web: { favicons: true, fallback: "" },
  windows: { current_workspace_only: false },
  terminal: { command: [] },
};

export function readSettings(sources: Sources): Settings {
  const settings = structuredClone(DEFAULTS);
  for (const path of [systemConfigPath, userConfigPath]) {
    sources.parse(path, (text) => {
      const { applyConfig } = require("./schema.ts") as typeof import("./schema.ts");
      for (const mistake of applyConfig(text, settings)) sources.report(path, mistake);
    });
  }
  return settings;
}

export const settings: Getter<Settings> = live(readSettings, { name: "settings", key: userConfigPath });
