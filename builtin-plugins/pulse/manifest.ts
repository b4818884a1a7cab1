import { type Builtin, sharesAnyText } from "#plugin/builtin.ts";

export const pulse: Builtin = {
  id: "pulse",
  executable: "pulse",
  name: "Volume",
  description: "Mute or set the volume of the default output",
  icon: { Name: "multimedia-volume-control" },
  order: "match",
  claim: sharesAnyText,
  load: () => require("./search.ts") as typeof import("./search.ts"),
  rowNames: async () =>
    (await import("./search.ts")).search("").flatMap(({ name, englishName = name }) => [name, englishName]),
  async diagnose() {
    const { toolFinding } = await import("#plugin/finding.ts");
    return [toolFinding("volume", ["wpctl", "pactl"], "wireplumber or pulseaudio-utils")];
  },
};
