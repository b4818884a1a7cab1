import { live } from "#disk/live.ts";
import { programDirectories } from "#disk/paths.ts";
import type { Row } from "#plugin/row.ts";
import { fieldsOf } from "#ranking/match/fields.ts";
import { Level } from "#ranking/match/matcher.ts";
import { foldLetters } from "#text/fold.ts";
import { translationOf } from "#text/phrases.ts";
import type { Change } from "./volume.ts";

const STEP_PERCENT = 5;
/** Most keyboards have keys for these, so `down` more likely means Downloads. */
const PRIOR = -35;

const tools = live((sources) => (["wpctl", "pactl"] as const).filter((tool) => sources.hasProgram(tool)), {
  name: "pulse",
  key: programDirectories(),
});

function action(icon: string, change: Change): Omit<Row, "name"> {
  return {
    kind: "action",
    prior: PRIOR,
    icon: { Name: icon },
    activate: async () => (await import("./volume.ts")).apply(change, tools()),
  };
}

function row(name: string, description: string, icon: string, change: Change): Row {
  const local = translationOf(name, STEP_PERCENT);
  if (!local) return { name, description, ...action(icon, change) };
  const fields = fieldsOf({
    names: [local.name, name],
    keywords: local.words,
    comments: [local.description, description],
  });
  return {
    name: local.name,
    englishName: name,
    description: local.description,
    fields,
    ...action(icon, change),
  };
}

const ROWS = [
  row("Toggle Mute", "Silence the sound, or bring back its volume", "audio-volume-muted", "mute"),
  row("Volume Up", `Make the sound ${STEP_PERCENT}% louder`, "audio-volume-high", { up: STEP_PERCENT }),
  row("Volume Down", `Make the sound ${STEP_PERCENT}% quieter`, "audio-volume-low", { down: STEP_PERCENT }),
];

export function search(query: string): Row[] {
  if (tools().length === 0) return [];
  const [, word = "", digits] = /^\s*([^\d\s%]+)\s*%?(100|\d\d?)\s*%?\s*$/.exec(foldLetters(query)) ?? [];
  if (digits === undefined) return ROWS;
  const percent = Number(digits);
  const local = translationOf("Set Volume", percent);
  if (!["vol", "volume", ...(local?.words.map(foldLetters) ?? [])].includes(word)) return ROWS;
  return [
    {
      name: local?.name ?? `Set Volume to ${percent}%`,
      description: local?.description ?? "Of the default output",
      matched: Level.certain,
      ...action("audio-volume-medium", { to: percent }),
    },
  ];
}
