import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { CONFIG, eventually, HISTORY, names, ROOT, Sandbox } from "../support/sandbox.ts";

const SCRIPTS = ".local/share/pop-launcher/scripts";
const TOOLS = ["loginctl", "systemctl", "cosmic-osd", "gnome-session-quit"];

function desktop(XDG_CURRENT_DESKTOP, tools = TOOLS) {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP, XDG_SESSION_ID: "7" });
  for (const tool of tools) box.stub(tool);
  return box;
}

/** As the first release installed it, with no `confirm` line. */
function installOlderCopy(box, file) {
  const text = readFileSync(`${ROOT}/scripts/session/${file}`, "utf8").replace(/^# confirm.*\n/m, "");
  box.write(`${SCRIPTS}/session/${file}`, text);
}

async function expectQuestion(box, text, command) {
  const service = box.start();
  const [row] = await service.search(text);
  expect(names((await service.ask({ Activate: 0 })).Update)).toEqual([row.name, "Cancel"]);
  expect(await service.ask({ Activate: 1 })).toBe("Close");
  await service.exit();
  expect([TOOLS.flatMap((tool) => box.calls(tool)), box.has(HISTORY)]).toEqual([[], false]);
  const second = box.start();
  await second.pick(text);
  expect(await second.ask({ Activate: 0 })).toBe("Close");
  const [tool, ...args] = command.split(" ");
  expect(await box.called(tool)).toEqual(args);
  await eventually(() => expect(box.read(HISTORY)).toContain(`scripts:${row.name}`));
}

describe("asking before the session ends", () => {
  test.each([
    ["rest", "sway", "systemctl reboot"],
    ["log out", "KDE", "loginctl terminate-session 7"],
    ["poweroff", "", "systemctl poweroff"],
    ["bios", "pop:GNOME", "systemctl reboot --firmware-setup"],
    // The scripts know GNOME only in capitals.
    ["restart", "gnome", "systemctl reboot"],
  ])("%s on %p asks, and then runs %s", (text, name, command) =>
    expectQuestion(desktop(name), text, command),
  );

  test.each(["COSMIC", "GNOME"])("%s without its dialog's program", (name) =>
    expectQuestion(desktop(name, ["systemctl"]), "restart", "systemctl reboot"),
  );

  test("GNOME with its prompt turned off", () => {
    const box = desktop("GNOME");
    box.stub("gsettings", "echo false");
    return expectQuestion(box, "restart", "gnome-session-quit --reboot");
  });

  test("an older copy asks where ours would, and leaves it to the desktop elsewhere", async () => {
    const [sway, gnome] = [desktop("sway"), desktop("GNOME")];
    for (const box of [sway, gnome]) installOlderCopy(box, "session-reboot.sh");
    await expectQuestion(sway, "restart", "systemctl reboot");
    expect(await gnome.start().pick("restart")).toBe("Close");
    expect(await gnome.called("gnome-session-quit")).toEqual(["--reboot"]);
  });

  test("a stand-in that we do not know asks on every desktop", () => {
    const box = desktop("GNOME");
    box.write(`${SCRIPTS}/mine`, "# name: Restart\ngnome-session-quit --reboot --no-prompt\n");
    return expectQuestion(box, "restart", "gnome-session-quit --reboot --no-prompt");
  });

  test.each(["yes", "true", "ja", ""])("any script asks with `confirm: %s`", (value) => {
    const box = desktop("COSMIC");
    box.write(`${SCRIPTS}/mine`, `# name: Zebra\n# confirm: ${value}\nsystemctl kexec\n`);
    return expectQuestion(box, "zebra", "systemctl kexec");
  });

  test.each([
    [CONFIG, "confirm = false"],
    [`${SCRIPTS}/mine`, "# name: Restart\n# confirm: no\nsystemctl reboot\n"],
  ])("%s can turn the question off", async (file, text) => {
    const box = desktop("sway");
    box.write(file, text);
    expect(await box.start().pick("restart")).toBe("Close");
    expect(await box.called("systemctl")).toEqual(["reboot"]);
  });
});
