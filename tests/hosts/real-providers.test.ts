/** Debian's own providers, started by a private bus on an Xvfb. KWin's runner is in desktop/x11.test.ts. */
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { GNOME_FOLDER, listWith, session } from "../support/providers.ts";
import { CONFIG, eventually, lacks, names, which } from "../support/sandbox.ts";
import { lacksX11, openbox } from "../support/x11.ts";

const canBeOffline = !lacks("unshare") && Bun.spawnSync([which("unshare"), "-n", "true"]).success;

/** A GNOME session that has this one application, from its package's own files. */
async function sessionWith(id) {
  const box = await session("GNOME");
  await openbox(box);
  const ini = `${id}.search-provider.ini`;
  box.link(`../share/applications/${id}.desktop`, `/usr/share/applications/${id}.desktop`);
  box.link(`${GNOME_FOLDER}/${ini}`, `/usr/share/gnome-shell/search-providers/${ini}`);
  const command = [
    canBeOffline ? `${which("unshare")} -n` : "",
    `${which("env")} DISPLAY=${box.env.DISPLAY} XAUTHORITY=${box.env.XAUTHORITY} PATH=/usr/bin:/bin`,
    "LANG=C.UTF-8 XDG_DATA_DIRS=/usr/share GSETTINGS_BACKEND=memory GSK_RENDERER=cairo GTK_A11Y=none",
  ].join(" ");
  const service = readFileSync(`/usr/share/dbus-1/services/${id}.service`, "utf8");
  box.write(`../services/${id}.service`, service.replace("Exec=", `Exec=${command} `));
  return box;
}

const opensWindowOf = (box, name) =>
  eventually(
    async () => expect((await box.search("")).map((row) => row.description)).toEqual([name]),
    30_000,
  );

test.skipIf(lacksX11("openbox", "dbus-daemon", "gnome-characters"))(
  "Characters finds a character, and Enter copies it",
  async () => {
    const box = await sessionWith("org.gnome.Characters");
    const copied = box.clipboard("xclip");
    const service = box.start();
    const rows = await listWith(service, "snail", "Snail");
    const row = rows.find(({ name }) => name === "Snail");
    expect(row).toMatchObject({ description: "U+1F40C", icon: { Name: "org.gnome.Characters" } });
    service.send({ Activate: row.id }, "Exit");
    expect(await copied()).toBe("🐌");
  },
);

test.skipIf(lacksX11("openbox", "dbus-daemon", "gnome-clocks"))(
  "Clocks tells a city's time, narrows the cities down, and opens on Enter",
  async () => {
    const box = await sessionWith("org.gnome.clocks");
    const service = box.start();
    const rowFor = (text, city) =>
      eventually(async () => {
        await service.search(text);
        return eventually(
          () => service.updates.at(-1).find((row) => row.description === city) ?? false,
          2000,
        );
      }, 30_000);
    await rowFor("iceland", "Akureyri, Iceland");
    const row = await rowFor("iceland reyk", "Reykjavík, Iceland");
    expect(row.name).toMatch(/^\d+\D+\d\d/);
    service.send({ Activate: row.id }, "Exit");
    await opensWindowOf(box, "Clocks");
  },
);

test.skipIf(lacksX11("openbox", "dbus-daemon", "nautilus"))(
  "Files finds a file, opens it, and searches in its own window",
  async () => {
    const box = await sessionWith("org.gnome.Nautilus");
    const file = box.write("zebra é.txt", "stripes\n");
    box.app("viewer", { Name: "Viewer", Exec: `${box.stub("viewer")} %f`, MimeType: "text/plain;" });
    box.write(".config/mimeapps.list", "[Default Applications]\ntext/plain=viewer.desktop\n");
    box.write(CONFIG, 'disabled = ["documents"]');
    const service = box.start();
    const rows = await listWith(service, "zebra", "zebra é.txt");
    expect(rows).toMatchObject([{ category_icon: { Name: "org.gnome.Nautilus" } }]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("viewer")).toEqual([file]);
    await listWith(service, "zebra", "zebra é.txt");
    expect(await service.choose(0, "Search in Files")).toBe("Close");
    await opensWindowOf(box, "Files");

    box.write(CONFIG, "");
    expect(names(await box.search("zebra é")).filter((name) => name === "zebra é.txt")).toHaveLength(1);
  },
);

test.skipIf(lacksX11("openbox", "dbus-daemon", "nautilus"))(
  "the trash that Files offers too shows once",
  async () => {
    const box = await sessionWith("org.gnome.Nautilus");
    // Without GVfs, Files calls it by its address.
    const trashes = async () => (await box.search("trash")).filter(({ name }) => /^trash/i.test(name));
    box.write(CONFIG, 'disabled = ["places"]');
    await eventually(async () =>
      expect(await trashes()).toMatchObject([{ category_icon: { Name: "org.gnome.Nautilus" } }]),
    );
    box.write(CONFIG, "");
    expect(await trashes()).toMatchObject([{ description: "Deleted files" }]);
  },
);
