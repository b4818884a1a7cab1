import { live } from "#disk/live.ts";
import type { Row } from "#plugin/row.ts";
import { Level } from "#ranking/matcher.ts";

const STEP_PERCENT = 5;
const TIMEOUT_MS = 2000;
const WPCTL_SINK = "@DEFAULT_AUDIO_SINK@";
const PACTL_SINK = "@DEFAULT_SINK@";

/** Each tool's arguments for one change. */
type Change = Record<"wpctl" | "pactl", string[]>;

const tools = live((sources) => (["wpctl", "pactl"] as const).filter((tool) => sources.hasProgram(tool)));

function volume(percent: number, sign: "+" | "-" | "" = ""): Change {
  return {
    // Without the limit, wpctl goes on past 100%.
    wpctl: ["set-volume", ...(sign === "+" ? ["--limit", "1.0"] : []), WPCTL_SINK, `${percent}%${sign}`],
    pactl: ["set-sink-volume", PACTL_SINK, `${sign}${percent}%`],
  };
}

function row(name: string, description: string, icon: string, change: Change): Row {
  return { name, description, icon: { Name: icon }, activate: () => apply(change) };
}

const ROWS = [
  row("Toggle Mute", "Silence the sound, or bring back its volume", "audio-volume-muted", {
    wpctl: ["set-mute", WPCTL_SINK, "toggle"],
    pactl: ["set-sink-mute", PACTL_SINK, "toggle"],
  }),
  row("Volume Up", `Make the sound ${STEP_PERCENT}% louder`, "audio-volume-high", volume(STEP_PERCENT, "+")),
  row(
    "Volume Down",
    `Make the sound ${STEP_PERCENT}% quieter`,
    "audio-volume-low",
    volume(STEP_PERCENT, "-"),
  ),
];

export function search(query: string): Row[] {
  if (tools().length === 0) return [];
  const percent = /^\s*vol(?:ume)?\s+(100|\d\d?)\s*%?\s*$/i.exec(query)?.[1];
  if (percent === undefined) return ROWS;
  const set = row(
    `Set Volume to ${Number(percent)}%`,
    "Of the default output",
    "audio-volume-medium",
    volume(Number(percent)),
  );
  return [{ ...set, score: Level.exact }];
}

/** `wpctl` can be installed where PulseAudio is the server, so a failure moves on to `pactl`. */
async function apply(change: Change): Promise<"close"> {
  const { capture } = await import("#process/capture.ts");
  let cause = "install wireplumber (wpctl) or pulseaudio-utils (pactl)";
  for (const tool of tools()) {
    const { failure, stderr } = await capture([tool, ...change[tool]], { timeoutMs: TIMEOUT_MS });
    if (!failure) return "close";
    cause = stderr || `${tool} ${failure}`;
  }
  throw new Error(`Cannot change the volume: ${cause}`);
}
