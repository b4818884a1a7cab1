import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { busService, startBus } from "../support/desktops.ts";
import { noBus } from "../support/providers.ts";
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

test.each([
  ["log off", "Log Out"],
  ["sign out", "Log Out"],
  ["log o", "Log Out"],
  ["turn off", "Power off"],
  ["Switch Off", "Power off"],
  ["power down", "Power off"],
  ["empty trash", "Empty Trash"],
  ["empty recycle bin", "Empty Trash"],
  ["trash", "Trash"],
])("%s finds %s", async (text, name) => {
  const box = new Sandbox();
  box.app("screen", { Name: "Screen", Comment: "Turn off or switch off the display, and log off" });
  expect((await box.names(text))[0]).toBe(name);
});

describe.skipIf(noBus)("Hibernate", () => {
  async function withLogind(answer) {
    const box = desktop("sway");
    await startBus(box);
    return { box, logind: await busService(box, "logind", answer) };
  }

  test("logind is asked once, and only for a text that may mean it", async () => {
    const { box, logind } = await withLogind("yes");
    const service = box.start();
    for (const text of ["", "h", "lock", "hx"]) expect(await service.names(text)).not.toContain("Hibernate");
    expect(logind.responses).toEqual([["Ready"]]);
    expect(await service.names("hib")).toContain("Hibernate");
    expect(await service.pick("hibernate", "Hibernate")).toBe("Close");
    expect(await box.called("systemctl")).toEqual(["hibernate"]);
    expect(logind.responses).toEqual([["Ready"], ["CanHibernate"]]);
    await service.exit();
    expect(await box.names("h")).toContain("Hibernate");
    expect(await box.names("hibern", { LANG: "es_ES.UTF-8" })).toEqual(["Hibernar"]);
    box.write(CONFIG, 'aliases.zz = "Hibernate"');
    expect(await box.names("zz")).toEqual(["Hibernate"]);
  });

  test.each(["no", "na", "challenge"])(
    "has no row where logind says %s, but a user's own has",
    async (answer) => {
      const { box } = await withLogind(answer);
      installOlderCopy(box, "session-hibernate.sh");
      expect(await box.names("hibernate")).toEqual([]);
      box.write(`${SCRIPTS}/mine`, "# name: Hibernate\nzzz -Z\n");
      expect(await box.names("hibernate")).toEqual(["Hibernate"]);
    },
  );

  test("a frozen logind costs only that row", async () => {
    const { box, logind } = await withLogind("yes");
    box.write(`${SCRIPTS}/mine`, "# name: Hibiscus\n");
    logind.child.kill("SIGSTOP");
    expect(await box.names("hib")).toEqual(["Hibiscus"]);
  });
});

describe("Empty Trash", () => {
  const TRASH = ".local/share/Trash";

  async function confirm(box) {
    const service = box.start();
    const { Update: question } = await service.pick("empty trash", "Empty Trash");
    const answer = question.find((row) => row.name === "Empty Trash");
    expect(answer.description).toContain("for good");
    expect(box.has(`${TRASH}/info/a.trashinfo`)).toBe(true);
    expect(await service.ask({ Activate: answer.id })).toBe("Close");
  }

  function withTrash(name, tools) {
    const box = desktop(name, tools);
    box.allow("find");
    for (const file of ["files/a/.b", "info/a.trashinfo"]) box.write(`${TRASH}/${file}`);
    return box;
  }

  test.each([
    ["KDE", "ktrash6", ["--empty"]],
    ["GNOME", "gio", ["trash", "--empty"]],
  ])("on %s it asks, and then runs %s", async (name, tool, args) => {
    const box = withTrash(name, ["ktrash6", "gio"]);
    await confirm(box);
    expect(await box.called(tool)).toEqual(args);
  });

  test("with no tool it empties the home's trash, and follows no link", async () => {
    const box = withTrash("sway", []);
    box.write("kept/file");
    box.link(`${TRASH}/files/link`, box.path("kept"));
    await confirm(box);
    await eventually(() => !box.has(`${TRASH}/info/a.trashinfo`));
    expect([readdirSync(box.path(`${TRASH}/files`)), box.has("kept/file")]).toEqual([[], true]);
  });
});
