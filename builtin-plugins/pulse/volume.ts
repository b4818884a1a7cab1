/** Changes the default output's volume through `wpctl` or `pactl`, never past 100%. */
import { capture } from "#process/capture.ts";

const TIMEOUT_MS = 2000;
const WPCTL_SINK = "@DEFAULT_AUDIO_SINK@";
const PACTL_SINK = "@DEFAULT_SINK@";

/** The numbers are in percent. */
export type Change = "mute" | { up: number } | { down: number } | { to: number };

/** `wpctl` can be installed where PulseAudio is the server, so a failure moves on to `pactl`. */
export async function apply(change: Change, tools: ("wpctl" | "pactl")[]): Promise<"close"> {
  let cause = "install wireplumber (wpctl) or pulseaudio-utils (pactl)";
  for (const tool of tools) {
    const args = tool === "wpctl" ? forWpctl(change) : await forPactl(change);
    if (!args) return "close";
    const { failure, stderr } = await capture([tool, ...args], { timeoutMs: TIMEOUT_MS });
    if (!failure) return "close";
    cause = stderr || `${tool} ${failure}`;
  }
  throw new Error(`Cannot change the volume: ${cause}`);
}

function forWpctl(change: Change): string[] {
  if (change === "mute") return ["set-mute", WPCTL_SINK, "toggle"];
  if ("up" in change) return ["set-volume", "--limit", "1.0", WPCTL_SINK, `${change.up}%+`];
  return ["set-volume", WPCTL_SINK, "down" in change ? `${change.down}%-` : `${change.to}%`];
}

/** Gives no arguments if the volume is at 100% already. `pactl` has no limit of its own. */
async function forPactl(change: Change): Promise<string[] | undefined> {
  if (change === "mute") return ["set-sink-mute", PACTL_SINK, "toggle"];
  const set = ["set-sink-volume", PACTL_SINK];
  if (!("up" in change)) return [...set, "down" in change ? `-${change.down}%` : `${change.to}%`];
  const channels = await channelVolumes();
  const room = 100 - Math.max(0, ...channels);
  if (room > change.up) return [...set, `+${change.up}%`];
  if (room <= 0) return undefined;
  // The percentages are rounded, so only an absolute value lands on 100. One per channel keeps the balance.
  const raised = channels.map((percent) => `${percent + room}%`);
  return [...set, ...(new Set(raised).size === 1 ? ["100%"] : raised)];
}

/** In percent. None where `pactl` cannot tell. */
async function channelVolumes(): Promise<number[]> {
  const ask = async (...args: string[]): Promise<string> =>
    (await capture(["pactl", ...args], { timeoutMs: TIMEOUT_MS, env: { LC_ALL: "C" } })).stdout.toString();
  let text = await ask("get-sink-volume", PACTL_SINK);
  if (!text.includes("%")) {
    // Before PulseAudio 15 it can only list them all.
    const sink = /^Default Sink: (.+)/m.exec(await ask("info"))?.[1];
    text = sink ? ((await ask("list", "sinks")).split(`Name: ${sink}\n`)[1] ?? "") : "";
  }
  const line = /^\s*Volume:.*/m.exec(text)?.[0] ?? "";
  return Array.from(line.matchAll(/(\d+)%/g), ([, percent]) => Number(percent));
}
