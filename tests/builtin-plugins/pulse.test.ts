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
    expect(box.calls(tool)).toEqual([args]);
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
