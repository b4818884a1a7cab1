/** What the desktop's own files say of the user's applications, as it shows in the order of a list. */
import { describe, expect, test } from "bun:test";
import { mkdirSync, readFileSync, truncateSync } from "node:fs";
import { $ } from "bun";
import { dconfValue } from "../../src/formats/dconf.ts";
import { popShell, startBus } from "../support/desktops.ts";
import { SAVED_AS } from "../support/encodings.ts";
import { CONFIG, eventually, lacks, lacksGi, names, Sandbox, which } from "../support/sandbox.ts";

const INDEX = ".cache/pop-launcher/index";
const COSMIC = "cosmic/com.system76.CosmicAppList/v1/favorites";
const DCONF = ".config/dconf/user";
const APPLETS = ".config/plasma-org.kde.plasma.desktop-appletsrc";
const PANEL = ".config/xfce4/panel";
const XFCONF = ".config/xfce4/xfconf/xfce-perchannel-xml/xfce4-panel.xml";
const SHELL_STATE = ".local/share/gnome-shell/application_state";
const KRUNNER = ".local/share/krunnerstaterc";
const ONAGRE = ".local/share/onagre-db";
const ZORILLA = "org.example.Zorilla.desktop";
/** With no sign, the shorter name is first. */
const PLAIN = ["Zebu", "Zebra", "Zorilla"];
const LIFTED = ["Zorilla", "Zebu", "Zebra"];
const DAY = 24 * 3600;

function machine(XDG_CURRENT_DESKTOP = "GNOME") {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP });
  box.app("zebu", { Name: "Zebu", Exec: "zoo %U" });
  box.app("zebra", { Name: "Zebra", Exec: "zoo --zebra %U" });
  box.app("org.example.Zorilla", { Name: "Zorilla", Exec: "env A=b zoo -qwindowtitle %c --zorilla %U" });
  return box;
}

async function writeDconf(box, text) {
  box.write("keys/all", text);
  mkdirSync(box.path(".config/dconf"), { recursive: true });
  await $`${which("dconf")} compile ${box.path(DCONF)} ${box.path("keys")}`.env(box.env);
}

function shellState(...records) {
  const lines = records.map(
    ([id, score, daysAgo = 0]) =>
      `    <application id="${id}" score="${score}" last-seen="${1.7e9 - daysAgo * DAY}"/>\n`,
  );
  return `<?xml version="1.0"?>\n<application-state>\n  <context id="">\n${lines.join("")}  </context>\n</application-state>\n`;
}

const launchers = (list) => `[Containments][2][Applets][5][Configuration][General]\nlaunchers=${list}\n`;
const launchCounts = (list) => `[PlasmaRunnerManager]\nLaunchCounts=${list}\n`;
const onagreRecord = (id, weight) =>
  `\0\x01Z${JSON.stringify({ name: "Z", icon: null, description: null, path: `/usr/share/applications/${id}`, weight })}\xff`;

describe("a favourite comes first", () => {
  test.each([
    ["COSMIC", `.config/${COSMIC}`, '[\n    "gone",\n    "org.example.Zorilla",\n]'],
    ["COSMIC", `.config/${COSMIC}`, '["zorilla"]'],
    ["COSMIC", `../share/${COSMIC}`, '["org.example.Zorilla"]'],
    ["sway", `.config/${COSMIC}`, '["org.example.Zorilla"]'],
    ["KDE", APPLETS, launchers(`preferred://browser,applications:${ZORILLA}`)],
    ["KDE", APPLETS, launchers(`file:///usr/share/applications/${ZORILLA}?iconData=iVBO`)],
    ["KDE", APPLETS, launchers(String.raw`[1-a\\,2-b]\napplications:${ZORILLA}`)],
    [
      "KDE",
      ".config/kactivitymanagerd-statsrc",
      `[Favorites-kickoff-global]\nordering=a.desktop,${ZORILLA}\n`,
    ],
    [
      "XFCE",
      `${PANEL}/launcher-7/1700.desktop`,
      `[Desktop Entry]\nX-XFCE-Source=file:///a/applications/${ZORILLA}\n`,
    ],
    ["XFCE", `${PANEL}/whiskermenu-1.rc`, `favorites=a.desktop,${ZORILLA}\nrecent=zebra.desktop\n`],
    ["XFCE", `${PANEL}/docklike-2.rc`, "[user]\npinned=a;org.example.Zorilla;\n"],
  ])("on %s, by %s: %j", async (desktop, file, text) => {
    const box = machine(desktop);
    box.write(file, text);
    expect(await box.names("z")).toEqual(LIFTED);
  });

  test("but not by another desktop's dock, nor by a system's list that the user has replaced", async () => {
    const box = machine("COSMIC");
    box.write(APPLETS, launchers(`applications:${ZORILLA}`));
    box.write(`../share/${COSMIC}`, '["org.example.Zorilla"]');
    box.write(`.config/${COSMIC}`, "[]");
    expect(await box.names("z")).toEqual(PLAIN);
  });

  test.skipIf(lacks("dconf"))("on GNOME, by what dconf wrote", async () => {
    const box = machine("pop:GNOME");
    await writeDconf(
      box,
      `[org/gnome/shell]\nfavorite-apps=['${ZORILLA}']\n[org/other/shell]\nfavorite-apps=['zebra.desktop']\n`,
    );
    expect(await box.names("z")).toEqual(LIFTED);
  });

  test.skipIf(lacks("xfconf-query", "dbus-daemon"))("on Xfce, by what xfconf wrote", async () => {
    const box = machine("XFCE");
    await startBus(box);
    const [program] = new Bun.Glob("/usr/lib/*/xfce4/xfconf/xfconfd").scanSync();
    const daemon = box.spawn([program]);
    const set = (property, ...more) =>
      $`xfconf-query -c xfce4-panel -n -p /plugins/${property} -t string -s ${more}`
        .env({ ...box.env, PATH: "/usr/bin" })
        .quiet();
    await eventually(() => set("plugin-1", "whiskermenu"));
    await set("plugin-1/favorites", "zebra.desktop", "-a");
    await set("plugin-1/recent", "zebu.desktop", "-a");
    await set("plugin-2", "launcher");
    await set("plugin-2/items", "17001.desktop", "-a");
    // The daemon saves some seconds later. Ending it to hurry that can lose the last values.
    await eventually(() => box.read(XFCONF).includes("17001.desktop"));
    daemon.kill();
    await daemon.exited;
    const copyOf = (id) => `[Desktop Entry]\nX-XFCE-Source=file:///usr/share/applications/${id}\n`;
    box.write(`${PANEL}/launcher-2/17001.desktop`, copyOf(ZORILLA));
    box.write(`${PANEL}/launcher-9/17002.desktop`, copyOf("zebu.desktop"));
    expect(await box.names("z")).toEqual(["Zebra", "Zorilla", "Zebu"]);
  });
});

describe("the more used comes first", () => {
  const BY_USE = ["Zorilla", "Zebra", "Zebu"];

  test.each([
    [SHELL_STATE, shellState(["zebra.desktop", 40], [ZORILLA, 900.5], ["zebu.desktop", 0])],
    [SHELL_STATE, shellState(["zebra.desktop", 9000], [ZORILLA, 25000], ["zebu.desktop", 25000, 365])],
    [
      SHELL_STATE,
      shellState(["zebra.desktop", 9], [ZORILLA, 99], ["zebu.desktop", "nan"], ["zebu.desktop", -5]),
    ],
    [KRUNNER, launchCounts(`2 services_zebra.desktop,9 services_${ZORILLA},50 shell_zebu`)],
    [
      KRUNNER,
      launchCounts(String.raw`2 exec://zoo --zebra,9 exec:///usr/bin/zoo --zorilla,50 exec://ls a\\,b`),
    ],
    [".config/krunnerrc", launchCounts(`2 services_zebra.desktop,9 services_${ZORILLA}`)],
    [
      ONAGRE,
      [onagreRecord(ZORILLA, 12), onagreRecord("zebra.desktop", 2), onagreRecord(ZORILLA, 1)].join(""),
    ],
  ])("by %s: %#", async (file, text) => {
    const box = machine();
    box.write(file, text);
    expect(await box.names("z")).toEqual(BY_USE);
  });

  test("a favourite stands between much use and little", async () => {
    const box = machine("KDE");
    box.write(APPLETS, launchers("applications:zebra.desktop"));
    box.write(KRUNNER, launchCounts(`3 services_zebu.desktop,90 services_${ZORILLA}`));
    expect(await box.names("z")).toEqual(BY_USE);
  });

  test.each(Object.keys(SAVED_AS))("in files that were saved with %s", async (how) => {
    const box = machine("KDE");
    box.write(APPLETS, SAVED_AS[how](`# é\n${launchers(`applications:${ZORILLA}`)}`));
    box.write(SHELL_STATE, SAVED_AS[how](shellState(["zebra.desktop", 40], ["é.desktop", 1])));
    expect(await box.names("z")).toEqual(BY_USE);
  });

  test.skipIf(lacks("dconf"))("unless GNOME was told not to remember", async () => {
    const box = machine();
    box.write(SHELL_STATE, shellState([ZORILLA, 900]));
    await writeDconf(box, "[org/gnome/desktop/privacy]\nremember-app-usage=false\n");
    expect(await box.names("z")).toEqual(PLAIN);
  });

  test("history = false drops the records and leaves them unread, and keeps the favourites", async () => {
    const box = machine("KDE");
    box.write(APPLETS, launchers("applications:zebra.desktop"));
    box.write(SHELL_STATE, shellState([ZORILLA, 9000], ["secret.desktop", 50]));
    expect(await box.names("z")).toEqual(BY_USE);
    expect(box.read(INDEX)).toContain("secret.desktop");
    box.write(CONFIG, "history = false");
    const service = box.start();
    expect(await service.names("z")).toEqual(["Zebra", "Zebu", "Zorilla"]);
    await eventually(() => !box.read(INDEX).includes("secret.desktop"));
    expect(box.read(INDEX)).not.toContain("application_state");
  });
});

test("the signs are read after the answer, send no Update, and serve the next key and the next opening", async () => {
  const box = machine("COSMIC");
  box.write(`.config/${COSMIC}`, '["org.example.Zorilla", "first"]');
  const first = box.start();
  expect(await first.names("z")).toEqual(PLAIN);
  await eventually(() => box.read(INDEX).includes("first.desktop"));
  expect(first.updates.map(names)).toEqual([PLAIN]);
  expect(await first.names("Z")).toEqual(LIFTED);
  await first.exit();

  box.write(`.config/${COSMIC}`, '["zebra", "second"]');
  // A changed entry has the list made again, which must not bring the new signs in either.
  box.app("yak", "Yak");
  const second = box.start();
  expect(await second.names("z")).toEqual(LIFTED);
  await eventually(() => box.read(INDEX).includes("second.desktop"));
  expect(second.updates.map(names)).toEqual([LIFTED]);

  box.write(`.config/${COSMIC}`, '["third"]');
  second.send("Close");
  expect(await second.names("z")).toEqual(["Zebra", "Zebu", "Zorilla"]);
  await eventually(() => box.read(INDEX).includes("third.desktop"));
  expect(await second.names("Z")).toEqual(PLAIN);
});

test("a whole name, and one pick, beat every sign together", async () => {
  const box = machine("KDE");
  box.app("zor", "Zor");
  box.write(APPLETS, launchers(`applications:${ZORILLA}`));
  box.write(SHELL_STATE, shellState([ZORILLA, 25000]));
  box.write(KRUNNER, launchCounts(`900 services_${ZORILLA}`));
  box.write(".config/mimeapps.list", `[Default Applications]\ntext/html=${ZORILLA}\n`);
  expect((await box.names("z"))[0]).toBe("Zorilla");
  expect((await box.names("zor"))[0]).toBe("Zor");
  const service = box.start();
  await service.pick("zebr", "Zebra");
  await service.exit();
  expect((await box.names("z")).slice(0, 2)).toEqual(["Zebra", "Zorilla"]);
});

test("a default comes first, and then what the user installed", async () => {
  const box = new Sandbox();
  for (const name of ["Zo", "Zoo", "Zorilla"]) box.app(name, name, "../share");
  box.app("zebra", "Zebra", ".local/share/flatpak/exports/share");
  box.app("zebu", "Zebu");
  box.write(".config/mimeapps.list", "[Default Applications]\ntext/html=Zorilla.desktop\n");
  expect(await box.names("z")).toEqual(["Zorilla", "Zebu", "Zebra", "Zo", "Zoo"]);
  for (const name of ["Yak", "Gnu"]) box.app(name, name);
  expect(await box.names("z")).toEqual(["Zorilla", "Zo", "Zoo", "Zebu", "Zebra"]);
});

test.skipIf(lacks("dbus-daemon") || lacksGi())("an application with a window open comes first", async () => {
  const box = machine();
  await (await popShell(box)).open("org.example.Zorilla", "Notes");
  expect(await box.names("z")).toEqual(["Notes", ...LIFTED]);
});

test.each([
  [DCONF, "GVariant", "it is damaged"],
  [DCONF, "[org/gnome/shell]", "it is not a dconf database"],
  [DCONF, 2 ** 31, "larger than the limit of 16777216 bytes"],
  [ONAGRE, 2 ** 31, "larger than the limit of 16777216 bytes"],
  [APPLETS, 2 ** 31, "larger than the limit of 1048576 bytes"],
  [SHELL_STATE, "<application-state><context", "XML"],
  [XFCONF, "<channel>", "XML"],
  [`.config/${COSMIC}`, "[1]", "expected"],
])("a bad %s costs only itself, and doctor says why: %j", async (file, content, cause) => {
  const box = machine("sway");
  box.write(KRUNNER, launchCounts(`9 services_${ZORILLA}`));
  const path = box.write(file, String(content));
  if (typeof content === "number") truncateSync(path, content);
  expect(await box.names("z")).toEqual(LIFTED);
  const lines = (await box.run(["doctor"])).stdout.split("\n");
  expect(lines.filter((line) => line.includes(file))).toEqual([expect.stringContaining(cause)]);
});

test.each(["\\", ",", " a", "\n"])(
  "a record of nearly 1 MiB of %j is read without a hang",
  async (filling) => {
    const box = machine();
    box.write(
      KRUNNER,
      launchCounts(`9 services_${ZORILLA},1 exec://yak${filling.repeat(1e6 / filling.length)}`),
    );
    expect(await box.names("z")).toEqual(LIFTED);
  },
);

describe.skipIf(lacks("dconf"))("a dconf database", () => {
  const lists = [0, 1, 15, 16, 17, 300, 9000].map((length) =>
    Array.from({ length }, (_, at) => `é${at}.desktop`),
  );

  async function database(some) {
    const box = new Sandbox();
    const groups = some.map((list, at) => `[a/b${at}]\nlist=@as ${JSON.stringify(list)}\non=true\nsize=3\n`);
    await writeDconf(box, groups.join(""));
    return readFileSync(box.path(DCONF));
  }

  test("gives lists of any length, and nothing for another type or key", async () => {
    const file = await database(lists);
    for (const [at, list] of lists.entries()) {
      const values = ["list", "on", "size", "lost", ""].map((key) => dconfValue(file, `/a/b${at}/${key}`));
      expect(values).toEqual([list, true, undefined, undefined, undefined]);
    }
    expect(dconfValue(await database([]), "/a/b0/list")).toBeUndefined();
  });

  test("with any one byte changed is read or refused, and never hangs", async () => {
    const file = await database(lists.slice(0, 2));
    const faults = new Set();
    for (let at = 0; at < file.length; at++)
      for (const byte of [0, 1, 0x80, 0xff])
        try {
          dconfValue(Buffer.from(file).fill(byte, at, at + 1), "/a/b1/list");
        } catch ({ message }) {
          faults.add(message);
        }
    expect(faults).toEqual(new Set(["it is not a dconf database", "it is damaged"]));
  });
});
