/** Copying on a desktop that has no copying tool. */
import { expect, test } from "bun:test";
import { clipboardService, xClipboard } from "../support/clipboards.ts";
import { eventually, isAlive, lacks, lacksGi, names, Sandbox, which } from "../support/sandbox.ts";

for (const [name, method] of [
  ["org.kde.klipper.klipper", "setClipboardContents"],
  ["org.gnome.GPaste2", "Add"],
  ["org.gnome.GPaste3", "AddText"],
]) {
  test.skipIf(lacks("dbus-daemon") || lacksGi())(`through ${name}`, async () => {
    const box = new Sandbox();
    const manager = await clipboardService(box, name);
    expect(await box.start().pick("emoji rocket")).toBe("Close");
    expect(await manager.next()).toEqual([method, "🚀"]);
  });
}

const HAS_GTK = {
  python3: 'import gi; gi.require_version("Gtk", "3.0")',
  gjs: 'imports.gi.versions.Gtk = "4.0"; imports.gi.Gtk',
};

for (const [program, probe] of Object.entries(HAS_GTK)) {
  const lacksGtk =
    !process.env.CI && (lacks(program) || !Bun.spawnSync([which(program), "-c", probe]).success);
  test.skipIf(lacks("Xvfb", "xclip") || lacksGtk)(
    `through GTK in ${program}, which stays until the next copy`,
    async () => {
      const box = new Sandbox();
      const { copy, paste } = await xClipboard(box);
      await copy("before");
      box.stub(program, `echo $$ > "$HOME/pid"; exec ${which(program)} "$@"`);
      const service = box.start();
      expect(await service.pick("emoji rocket")).toBe("Close");
      await service.exit();
      expect(await paste()).toBe("🚀");
      expect(String(box.calls(program))).not.toContain("🚀");
      await copy("after");
      await eventually(() => !isAlive(Number(box.read("pid"))));
    },
  );
}

test("with nothing to copy with, a row says what to install", async () => {
  const box = new Sandbox({ WAYLAND_DISPLAY: "none", DISPLAY: "none" });
  box.stub("python3", "exit 1");
  const { Update } = await box.start().pick("emoji rocket");
  expect(names(Update)).toEqual(["To copy this, install wl-clipboard (wl-copy)"]);
});
