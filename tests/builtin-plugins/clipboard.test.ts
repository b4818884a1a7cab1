import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { clipboardService, xClipboard } from "../support/clipboards.ts";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { startBus, sway } from "../support/desktops.ts";
import { eventually, HISTORY, lacks, lacksGi, NASTY, names, Sandbox, which } from "../support/sandbox.ts";

const CLIPMAN = ".local/share/clipman.json";
const SECRET = `Invoice № 7\n\t${NASTY}\n`;
const SECRET_ROW = `Invoice № 7 ⏎ ${NASTY}`;
const has = (name) => (rows) => names(rows).includes(name);

function withClipman(texts) {
  const box = new Sandbox();
  box.stub("clipman");
  box.write(CLIPMAN, Array.isArray(texts) ? JSON.stringify(texts) : texts);
  return box;
}

test("with no manager, a row names one that fits the desktop", async () => {
  const box = new Sandbox();
  const advice = async (env) => (await box.search("clip ", env))[0].description;
  expect(await advice({ WAYLAND_DISPLAY: "none" })).toContain("Install cliphist");
  expect(await advice({ XDG_CURRENT_DESKTOP: "pop:GNOME" })).toContain("Install GPaste");
  expect(await advice({})).toContain("Install CopyQ");
  expect(await advice({ DBUS_SESSION_BUS_ADDRESS: `unix:path=${box.write("dead-bus")}` })).toContain(
    "Install",
  );
});

test("the newest comes first, Enter copies the whole, and nothing of it is kept", async () => {
  const box = withClipman(["old invoice", `${"filler ".repeat(40)}déjà vu`, SECRET, "  ", "\x1b[2Jnew"]);
  const copied = box.clipboard();
  const service = box.start();
  expect(await service.names("clip INVOICE")).toEqual([SECRET_ROW, "old invoice"]);
  expect(await service.names("clip vu deja")).toEqual([expect.stringMatching(/^….{20}vu$/)]);
  expect((await service.names("clip "))[0]).toBe(" [2Jnew");
  expect(await service.pick("clip inv")).toBe("Close");
  expect(await copied()).toBe(SECRET);
  await service.exit();
  expect(box.calls("wl-copy")).toEqual([["--type", "text/plain"]]);
  expect(box.has(HISTORY)).toBe(false);
  for (const file of new Bun.Glob(".{cache,local/state}/**").scanSync({ cwd: box.home, dot: true }))
    expect(box.read(file)).not.toContain("Invoice");
});

test("a damaged or huge history is named, and never quoted", async () => {
  for (const [content, cause] of [
    ['["hunter2", hunter2', "clipman.json is damaged"],
    [Buffer.alloc(33 * 1024 * 1024), "larger than the limit"],
  ]) {
    const box = withClipman(content);
    const said = JSON.stringify(await box.search("clip "));
    const { stdout } = await box.run(["doctor"]);
    for (const text of [said, stdout]) expect(text).toContain(cause);
    expect(said + stdout + box.log).not.toContain("hunter2");
  }
});

test("the oldest of 10,000 entries is found", async () => {
  const box = withClipman(
    Array.from({ length: 10_000 }, (_, at) => `entry ${at}. ${"text ".repeat(at % 200)}`),
  );
  expect(await box.names("clip entry 0.")).toHaveLength(8);
  expect(await withClipman(["needle", ...JSON.parse(box.read(CLIPMAN))]).names("clip needle")).toEqual([
    "needle",
  ]);
});

test("cliphist gives texts and images by their line on stdin", async () => {
  const box = withClipman([]);
  const copied = box.clipboard();
  box.stub(
    "cliphist",
    `if [ "$1" = list ]; then printf '9\\tInvoice 7\\n8\\t[[ binary data 2 KiB png 4x4 ]]\\n6\\t%%PDF\\000\\n5\\tgone\\n'; exit; fi
    case $(cut -f1) in 9) printf 'Invoice\\n7';; 8) printf '\\211PNG';; *) echo gone >&2; exit 1;; esac`,
  );
  const service = box.start();
  expect(names(await service.search("clip ", has("gone")))).toEqual([
    "Invoice 7",
    "[Image] 2 KiB png 4x4",
    "gone",
  ]);
  await service.pick("clip invoice");
  expect(await copied()).toBe("Invoice\n7");
  await service.pick("clip image");
  expect(await box.called("wl-copy", 1)).toEqual(["--type", "image/png"]);
  await eventually(() => readFileSync(`${box.root}/clipboard`, "latin1") === "\x89PNG");
  expect(names((await service.pick("clip gone")).Update)).toEqual(["cliphist exited with status 1"]);
  expect(box.log + box.calls("cliphist")).not.toMatch(/gone|Invoice/);
});

test("cliphist is run as its watcher names it, unless that serves another home", async () => {
  const box = new Sandbox();
  const cliphist = box.write("go/bin/cliphist", `#!/bin/sh\nprintf '1\\t%s\\n' "$*"`, 0o755);
  const watcher = box.write("wl-paste", "#!/bin/sh\necho ready; read -r _", 0o755);
  await box.spawn([watcher, "--watch", cliphist, "-db-path", "/own/db", "store"]).stdout.getReader().read();
  const rows = await box.start().search("clip ", (rows) => rows.length > 0);
  expect(names(rows)).toEqual(["-db-path /own/db list"]);
  expect(await new Sandbox().names("clip ")).toEqual(["No clipboard manager is running"]);
});

test("a database that cliphist cannot open is named", async () => {
  const box = new Sandbox();
  box.stub("cliphist", "echo 'opening db: open db: invalid database' >&2; exit 1");
  expect((await box.search("clip "))[0].description).toBe(
    "cliphist cannot open its database: invalid database",
  );
});

test.skipIf(lacksFuse())("a history on a dead share is named, and cliphist is not sent there", async () => {
  const box = new Sandbox();
  box.stub("cliphist");
  const service = box.start(...withShare(box, ".cache/cliphist"));
  const [row] = await service.search("clip ", (rows) => rows.length > 0);
  expect(row.description).toContain(".cache/cliphist does not answer");
  expect(box.calls("cliphist")).toEqual([]);
});

test.skipIf(lacks("sway", "clipman", "wl-paste"))(
  "the real clipman, with the file that it was told to use",
  async () => {
    const box = withClipman(["left over"]);
    await sway(box);
    box.allow("wl-copy", "rm");
    const store = [which("clipman"), "store", "--no-persist", `--histpath=${box.path("own.json")}`];
    box.spawn([which("wl-paste"), "-t", "text", "--watch", ...store]);
    for (const text of [SECRET, "later"]) {
      await box.spawn(["wl-copy", "--type", "text/plain"], { stdin: Buffer.from(text), stdout: "ignore" })
        .exited;
      await eventually(() => box.read("own.json").includes(text.slice(0, 5)));
    }
    const service = box.start();
    expect(names(await service.search("clip ", has("later")))).toEqual(["later", SECRET_ROW]);
    await service.pick("clip invoice");
    await eventually(
      async () => (await box.spawn([which("wl-paste"), "-n"]).stdout.text()).trim() === SECRET.trim(),
    );
  },
);

test.skipIf(lacks("copyq", "Xvfb", "xclip"))(
  "the real CopyQ, whose entries move while the list is shown",
  async () => {
    const box = new Sandbox({ COPYQ_SESSION_NAME: crypto.randomUUID().slice(0, 8) });
    const { paste } = await xClipboard(box);
    box.allow("copyq");
    expect(await box.names("clip ")).toEqual(["No clipboard manager is running"]);
    box.spawn(["copyq"]);
    const add = async (text) =>
      (await box.spawn(["copyq", "add", "-"], { stdin: Buffer.from(text) }).exited) === 0;
    await eventually(() => add(SECRET), 30_000);
    await add("later");
    const service = box.start();
    expect(names(await service.search("clip ", has("later")))).toEqual(["later", SECRET_ROW]);
    await add("latest");
    expect(await service.ask({ Activate: 1 })).toBe("Close");
    await eventually(async () => (await paste()) === SECRET);
  },
);

for (const [name, daemon] of Object.entries({
  GPaste: "/usr/libexec/gpaste/gpaste-daemon",
  Klipper: "/usr/bin/klipper",
})) {
  test.skipIf(lacks(daemon, "Xvfb", "xclip", "dbus-daemon"))(
    `the real ${name} takes what we copy, lists it, and copies it again`,
    async () => {
      const box = new Sandbox({ GSETTINGS_BACKEND: "memory", NO_AT_BRIDGE: "1" });
      const { paste } = await xClipboard(box);
      await startBus(box);
      box.spawn([daemon], { env: { ...box.env, XDG_DATA_DIRS: "/usr/share", XDG_RUNTIME_DIR: box.root } });
      const service = box.start();
      const history = () => service.search("clip ", (rows) => rows.length > 0);
      await eventually(async () => (await history())[0].description === `From ${name}`, 30_000);
      for (const word of ["rocket", "pizza"]) expect(await service.pick(`emoji ${word}`)).toBe("Close");
      await eventually(async () => String(names(await history())) === "🍕,🚀");
      expect(await service.ask({ Activate: 1 })).toBe("Close");
      await eventually(async () => (await paste()) === "🚀");
    },
  );
}

for (const [name, call] of [
  ["org.kde.klipper.klipper", ["setClipboardContents", SECRET]],
  ["org.gnome.GPaste2", ["Select", "uuid-1"]],
  ["org.gnome.GPaste3", ["Select", "uuid-1"]],
]) {
  test.skipIf(lacks("dbus-daemon") || lacksGi())(
    `${name} comes before a file that nothing feeds`,
    async () => {
      const box = withClipman(["left over"]);
      const manager = await clipboardService(box, name, ["later", SECRET]);
      const service = box.start();
      expect(names(await service.search("clip ", has("later")))).toEqual(["later", SECRET_ROW]);
      expect(await service.ask({ Activate: 1 })).toBe("Close");
      expect(await manager.next()).toEqual(call);
    },
  );
}
