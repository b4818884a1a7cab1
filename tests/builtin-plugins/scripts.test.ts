import { describe, expect, test } from "bun:test";
import { eventually, Sandbox } from "../support/sandbox.ts";

const SCRIPTS = ".local/share/pop-launcher/scripts";

describe("scripts", () => {
  test("what is listed", async () => {
    const box = new Sandbox();
    box.write(
      `${SCRIPTS}/a/b/one.sh`,
      "#!/bin/sh\n#\n# name: Zebra\n# description: Stripes\n# icon: z\n# keywords: okapi quagga\ntrue\n# name: Late\n",
    );
    box.write(`${SCRIPTS}/z.sh`, "# name: Zebra\n# description: Second\n");
    box.write(`${SCRIPTS}/zebra-plain`, "true\n");
    for (const name of ["zebra.sh~", "zebra.bak", ".zebra.swp", "#zebra#"])
      box.write(`${SCRIPTS}/${name}`, "true\n");
    box.write(`${SCRIPTS}/zebra-binary`, Buffer.from([0x7f, 69, 76, 70, 0, 0, 1]));
    box.write(`${SCRIPTS}/lock.sh`, "# name: Lock\n# description: Mine\n");
    expect(await box.names("zebra")).toEqual(["Zebra", "zebra-plain"]);
    expect(await box.search("quagga")).toMatchObject([
      { name: "Zebra", description: "Stripes", icon: { Name: "z" } },
    ]);
    expect(await box.search("lock")).toMatchObject([{ description: "Mine" }]);
  });

  test.each([
    ["no shebang", "# name: Zebra\ntouch ran\n"],
    ["Python", '#!/usr/bin/env python3\n# name: Zebra\nopen("ran", "w")\n'],
    ["a shebang with an option", "#!/bin/bash -e\n# name: Zebra\n[[ $- == *e* ]] && touch ran\n"],
    ["CRLF", "#!/bin/bash\r\n# name: Zebra\r\nif true; then\r\n  touch ran\r\nfi\r\n"],
    ["Python with CRLF", '#!/usr/bin/env python3\r\n# name: Zebra\r\nopen("ran", "w")\r\n'],
    ["a byte-order mark", "\ufeff#!/bin/bash\n# name: Zebra\n[[ a ]] && touch ran\n"],
  ])("runs without the executable bit: %s", async (_form, text) => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/it's "a" $(x) \`y\`;.txt`, text);
    expect(await box.start().pick("zebra")).toBe("Close");
    await eventually(() => box.has("ran"));
  });

  test("a failure is logged and notified, even if the frontend leaves at once", async () => {
    const box = new Sandbox();
    box.stub("notify-send");
    box.write(`${SCRIPTS}/zebra`, "echo noise; echo '-no <such> thing' >&2; exit 3");
    const { stdout } = await box.run([], { input: '{"Search":"zebra"}\n{"Activate":0}\n"Exit"\n' });
    expect(stdout).not.toContain("noise");
    expect(box.log).toContain("zebra: exited with status 3: -no <such> thing");
    expect((await box.called("notify-send")).slice(-3)).toEqual([
      "--",
      "zebra failed",
      "-no &lt;such&gt; thing",
    ]);
  });

  test("a missing interpreter is named", async () => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/zebra`, "#!/usr/bin/env raku\n");
    expect((await box.start().pick("zebra")).Update[0].name).toBe("The interpreter raku is not installed");
  });

  test.each([
    ["lock", "sway", "loginctl lock-session"],
    ["suspend", "COSMIC", "systemctl suspend"],
    ["log out", "COSMIC", "cosmic-osd log-out"],
    ["logout", "pop:GNOME", "gnome-session-quit --logout"],
    ["reboot", "COSMIC", "cosmic-osd restart"],
    ["reboot", "GNOME", "gnome-session-quit --reboot"],
    ["shutdown", "COSMIC", "cosmic-osd shutdown"],
    ["power off", "GNOME", "gnome-session-quit --power-off"],
    ["bios", "COSMIC", "cosmic-osd enter-bios"],
    ...["integrated", "hybrid", "nvidia", "compute"].map((mode) => [
      `switch ${mode}`,
      "GNOME",
      `system76-power graphics ${mode}`,
    ]),
  ])("%s on %s runs %s", async (text, XDG_CURRENT_DESKTOP, command) => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP, XDG_SESSION_ID: "7" });
    for (const tool of ["loginctl", "systemctl", "cosmic-osd", "gnome-session-quit", "system76-power"])
      box.stub(tool);
    expect(await box.start().pick(text)).toBe("Close");
    const [tool, ...args] = command.split(" ");
    expect(await box.called(tool)).toEqual(args);
  });

  test("a graphics switch that fails says so", async () => {
    const box = new Sandbox();
    box.stub("system76-power", "echo no card >&2; exit 1");
    box.stub("notify-send");
    await box.start().pick("switch hybrid");
    expect(await box.called("notify-send")).toEqual(["--", "Could not switch to Hybrid graphics", "no card"]);
  });

  test("power rows need a real word start, and graphics rows their program", async () => {
    const box = new Sandbox();
    box.write(`${SCRIPTS}/h`, "# name: Hibernate\n");
    const service = box.start();
    for (const text of [
      "pwoer",
      "pwr",
      "pof",
      "ower",
      "restrat",
      "start",
      "lgout",
      "rebot",
      "computer",
      "hibrenate",
      "graphics",
    ]) {
      expect([text, await service.names(text)]).toEqual([text, []]);
    }
    expect(await service.names("off")).toEqual(["Power off"]);
  });
});
