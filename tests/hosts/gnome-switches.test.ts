import { describe, expect, test } from "bun:test";
import { startBus } from "../support/desktops.ts";
import {
  GNOME_FOLDER,
  gnomeFile,
  gnomeProvider,
  listWith,
  noBus,
  session,
  startAll,
  states,
  withNotes,
} from "../support/providers.ts";
import { CONFIG, eventually, lacks, names, Sandbox } from "../support/sandbox.ts";

describe.skipIf(noBus)("which GNOME providers are on", () => {
  const id = (name) => `gnome/org.example.${name}`;

  test.skipIf(lacks("gsettings"))("on GNOME, those that the overview has on", async () => {
    const box = await session("ubuntu:GNOME");
    box.allow("gsettings");
    Object.assign(box.env, {
      GSETTINGS_BACKEND: "keyfile",
      GSETTINGS_SCHEMA_DIR: "/usr/share/glib-2.0/schemas",
    });
    const overview = (keys) =>
      box.write(".config/glib-2.0/settings/keyfile", `[org/gnome/desktop/search-providers]\n${keys}\n`);
    overview("disabled=['org.example.Off.desktop']\nenabled=['org.example.Chosen.desktop']");
    const optional = { keys: { DefaultDisabled: true } };
    const off = [
      gnomeProvider(box, "Off"),
      gnomeProvider(box, "Optional", optional),
      gnomeProvider(box, "Gone", { keys: { DesktopId: "gone.desktop" } }),
      gnomeProvider(box, "Sums", { keys: { DesktopId: "org.gnome.Calculator.desktop" } }),
    ];
    box.app("org.gnome.Calculator", "Calculator");
    await startAll(gnomeProvider(box, "Usual"), gnomeProvider(box, "Chosen", optional), ...off);
    const found = async () => (await box.names("zebra")).sort();
    await eventually(async () => expect(await found()).toEqual(["Chosen result", "Usual result"]));
    expect(off.flatMap((each) => each.calls())).toEqual([]);
    const on = Object.entries(await states(box)).filter(([, state]) => state === "enabled");
    expect(on.map(([each]) => each)).toEqual([id("Chosen"), id("Usual")]);

    overview("disable-external=true");
    expect(await found()).toEqual([]);
    await box.run(["plugins", "enable", "gnome/org.gnome.Calculator"]);
    await eventually(async () => expect(await found()).toEqual(["Sums result"]));
  });

  test("elsewhere, those that are enabled, one by one or all at once", async () => {
    const box = await session("sway");
    const both = [gnomeProvider(box, "One"), gnomeProvider(box, "Two")];
    await startAll(...both);
    const after = async (command, which, expected) => {
      expect((await box.run(["plugins", command, which])).status).toBe(0);
      await eventually(async () => expect((await box.names("zebra")).sort()).toEqual(expected));
    };
    expect(await box.names("zebra")).toEqual([]);
    expect(both.flatMap((each) => each.calls())).toEqual([]);
    expect(await states(box)).toEqual({ [id("One")]: "disabled", [id("Two")]: "disabled" });
    expect((await box.run(["search", "--plugin", id("One"), "zebra"])).stderr).toContain(
      "off outside GNOME until you enable it",
    );
    await after("enable", id("One"), ["One result"]);
    await after("enable", "gnome", ["One result", "Two result"]);
    await after("disable", id("One"), ["Two result"]);
    expect(box.read(CONFIG)).toBe(`version = 1\nenabled = ["gnome"]\ndisabled = ["${id("One")}"]\n`);
    await after("disable", "gnome", []);
    await after("enable", id("One"), ["One result"]);
    expect((await box.run(["plugins", "enable", id("Twoo")])).stderr).toContain(id("Two"));
  });

  test("on GNOME all are turned off at once, and `disabled` wins", async () => {
    const { box } = await withNotes();
    await box.run(["plugins", "disable", "gnome"]);
    expect((await box.run(["plugins", "enable", id("Notes")])).stderr).toContain(
      'by "gnome" in the `disabled` setting',
    );
    expect(await box.names("zebra")).toEqual([]);
  });

  test("Flatpak's are found, the user's copy wins, and a new one needs no restart", async () => {
    const { box, service } = await withNotes();
    await listWith(service, "zebra", "Notes result");
    await gnomeProvider(box, "Flat", { keys: { BusName: "" } }).start();
    box.write(".local/share/flatpak/exports/share/gnome-shell/search-providers/flat.ini", gnomeFile("Flat"));
    box.write(
      ".local/share/gnome-shell/search-providers/Notes-provider.ini",
      gnomeFile("Notes", { DefaultDisabled: true }),
    );
    service.send("Close");
    expect(names(await listWith(service, "zebra", "Flat result"))).toEqual(["Flat result"]);
  });

  test("doctor names bad files, missing services and unknown ids, and starts nothing", async () => {
    const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
    const notes = gnomeProvider(box, "Notes");
    notes.makeStartable();
    gnomeProvider(box, "Absent");
    box.write(`${GNOME_FOLDER}/a.ini`, gnomeFile("A", { BusName: undefined }));
    box.write(`${GNOME_FOLDER}/b.ini`, gnomeFile("B", { ObjectPath: "org.example.B" }));
    box.write(`${GNOME_FOLDER}/d.ini`, gnomeFile("D", { DesktopId: "d.desktop # checked" }));
    box.write(`${GNOME_FOLDER}/c.ini`, "\x00\x01\x02");
    await startBus(box);
    box.write(CONFIG, 'enabled = ["gnome/org.example.Note", "krunner"]');
    const { stdout, status } = await box.run(["doctor"]);
    for (const line of [
      "a.ini:1: `BusName` is missing",
      'b.ini:1: `ObjectPath` is not an object path: "org.example.B"',
      "c.ini:1: it holds binary data",
      "d.ini:1: `DesktopId` is not a desktop file's name",
      "org.example.Absent is not running, and the bus cannot start it",
      'there is no plugin "gnome/org.example.Note" to enable',
      "GNOME search providers: 2 of 6 are on",
    ])
      expect(stdout).toContain(line);
    expect(stdout).not.toMatch(/Notes is not running|"krunner"/);
    expect([status, notes.pid()]).toEqual([0, 0]);
  });

  test("among 150, of which most cannot start, the one that works is heard", async () => {
    const { box, service } = await withNotes();
    for (let n = 0; n < 149; n++) gnomeProvider(box, `App${n}`);
    box.stub("gsettings");
    expect(names(await listWith(service, "zebra", "Notes result"))).toEqual(["Notes result"]);
    expect(box.calls("gsettings")).toHaveLength(1);
  });
});
