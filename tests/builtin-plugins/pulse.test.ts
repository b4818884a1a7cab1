import { describe, expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

describe("pulse", () => {
  test.each([
    ["mute", "wpctl set-mute @DEFAULT_AUDIO_SINK@ toggle"],
    ["volume up", "wpctl set-volume --limit 1.0 @DEFAULT_AUDIO_SINK@ 5%+"],
    ["volume down", "wpctl set-volume @DEFAULT_AUDIO_SINK@ 5%-"],
    ["volume 40", "wpctl set-volume @DEFAULT_AUDIO_SINK@ 40%"],
    ["toggle mute", "pactl set-sink-mute @DEFAULT_SINK@ toggle"],
    ["volume up", "pactl set-sink-volume @DEFAULT_SINK@ +5%"],
    ["volume down", "pactl set-sink-volume @DEFAULT_SINK@ -5%"],
    ["volume 40%", "pactl set-sink-volume @DEFAULT_SINK@ 40%"],
  ])("%s runs %s", async (text, command) => {
    const box = new Sandbox();
    const [tool, ...args] = command.split(" ");
    box.stub(tool);
    expect(await box.start().pick(text)).toBe("Close");
    expect(box.calls(tool).at(-1)).toEqual(args);
  });

  const line = (left, right) =>
    `Volume: front-left: 1 /  ${left}% / -1 dB,   front-right: 1 /  ${right}% / -1 dB`;
  test.each([
    [line(90, 90), [["+5%"]]],
    [line(97, 97), [["100%"]]],
    [line(98, 60), [["100%", "62%"]]],
    [line(100, 100), []],
    [line(130, 130), []],
  ])("Volume Up through pactl stops at full volume: %s", async (volume, changes) => {
    const listing = `Name: other\n\t${line(5, 5)}\n\tName: mine\n\t${volume}\n\tBase Volume: 1 / 100%`;
    const recent = `get-sink-volume) echo '${volume}';;`;
    const old = `info) echo 'Default Sink: mine';; list) echo '${listing}';;`;
    for (const answers of [recent, old]) {
      const box = new Sandbox();
      box.stub("pactl", `case $1 in ${answers} esac`);
      expect(await box.start().pick("volume up")).toBe("Close");
      const sets = box.calls("pactl").filter(([verb]) => verb === "set-sink-volume");
      expect(sets.map((args) => args.slice(2))).toEqual(changes);
    }
  });

  test("no tool gives no rows, and a failure is shown", async () => {
    const box = new Sandbox();
    expect(await box.names("volume 40")).toEqual([]);
    box.stub("wpctl", "exit 1");
    box.stub("pactl", "echo Connection refused >&2; exit 1");
    expect((await box.start().pick("mute")).Update[0].name).toBe(
      "Cannot change the volume: Connection refused",
    );
  });
});
