/** Real apt and dpkg in a scratch root, with a local archive that is pinned as Pop!_OS pins its own. */
import { describe, expect, test } from "bun:test";
import { mkdirSync, rmSync } from "node:fs";
import { $ } from "bun";
import { version } from "../../package.json";
import { packDeb } from "../../packaging/debian.ts";
import { stageTree } from "../../packaging/tree.ts";
import { lacks, Sandbox, which } from "../support/sandbox.ts";

const PIN = "root/etc/apt/preferences.d/pop-launcher";
const GRAPHICS = "pop-launcher-system76-power";
const GRAPHICS_SCRIPT = "usr/lib/pop-launcher/scripts/system76-power/graphics-hybrid.sh";
const ORIGINAL = "1.2.7~1700000000~24.04~abcdef0";

/** A machine with a frontend and the original installed. Each binary is a text that says whose it is. */
async function popOs() {
  const box = new Sandbox({ PATH: "/usr/sbin:/usr/bin:/sbin:/bin" });
  const root = box.path("root");
  for (const folder of ["etc/apt/apt.conf.d", "var/cache/apt/archives/partial", "var/log/apt"])
    mkdirSync(`${root}/${folder}`, { recursive: true });
  box.write("root/var/lib/dpkg/status");
  box.write("root/etc/apt/sources.list", `deb [trusted=yes] file:${box.path("archive")} ./\n`);
  box.write(
    "root/etc/apt/preferences.d/pop-default-settings",
    "Package: *\nPin: release o=pop-os-release\nPin-Priority: 1001\n",
  );
  box.env.APT_CONFIG = box.write(
    "apt.conf",
    `Dir "${root}/"; Dir::State::status "${root}/var/lib/dpkg/status";
    APT::Architecture "amd64"; APT::Sandbox::User "root";
    DPkg::Options { "--root=${root}"; "--log=${root}/dpkg.log"; "--force-not-root"; "--force-architecture"; };`,
  );

  async function apt(...args) {
    // Without a person to ask, apt downgrades only with this flag.
    const { status, stdout, stderr } = await box.run(["--yes", "--allow-downgrades", ...args], {
      binary: which("apt-get"),
    });
    expect(status, stdout + stderr).toBe(0);
  }

  async function addToArchive(name, itsVersion, { depends, files = {} } = {}) {
    const folder = `source/${name}-${itsVersion}`;
    const control = `Package: ${name}\nVersion: ${itsVersion}\nArchitecture: amd64\nMaintainer: A <a@example.invalid>\nDescription: a stand-in\n`;
    box.write(`${folder}/DEBIAN/control`, depends ? `${control}Depends: ${depends}\n` : control);
    for (const [path, text] of Object.entries(files)) box.write(`${folder}/${path}`, text);
    mkdirSync(box.path("archive"), { recursive: true });
    await $`dpkg-deb --root-owner-group --build ${folder} archive`.cwd(box.home).quiet();
  }

  async function publishOriginal(itsVersion) {
    await addToArchive("pop-launcher", itsVersion, { files: { "usr/bin/pop-launcher": "the original" } });
    const index = await $`dpkg-scanpackages .`.cwd(box.path("archive")).quiet().text();
    box.write("archive/Packages", index);
    box.write(
      "archive/Release",
      `Origin: pop-os-release\nSuite: noble\nCodename: noble\nDate: ${new Date().toUTCString()}\nSHA256:\n ${Bun.SHA256.hash(index, "hex")} ${index.length} Packages\n`,
    );
    // apt takes a list of the same second for the one that it has.
    rmSync(`${root}/var/lib/apt/lists`, { recursive: true, force: true });
    mkdirSync(`${root}/var/lib/apt/lists/partial`, { recursive: true });
    await apt("update");
  }

  await addToArchive("libc6", "2.39");
  await addToArchive(GRAPHICS, ORIGINAL, { files: { [GRAPHICS_SCRIPT]: "the original's" } });
  await addToArchive("frontend", "1", {
    depends: `pop-launcher, ${GRAPHICS}, libc6`,
    files: { "usr/bin/frontend": "" },
  });
  await publishOriginal(ORIGINAL);
  await apt("install", "frontend");
  const state = () => ({
    binary: box.read("root/usr/bin/pop-launcher"),
    hasFrontend: box.has("root/usr/bin/frontend"),
    hasPin: box.has(PIN),
  });
  return { box, apt, publishOriginal, state };
}

const OURS = { binary: "ours", hasFrontend: true, hasPin: true };
const THEIRS = { binary: "the original", hasFrontend: true, hasPin: false };

async function withOursInstalled() {
  const machine = await popOs();
  const { box, apt, state } = machine;
  expect(state()).toEqual(THEIRS);
  await stageTree(box.path("tree"), box.write("binary", "ours"), "licences");
  await packDeb(box.path("tree"), "amd64", box.home);
  await apt("install", box.path(`pop-launcher_${version}_amd64.deb`));
  expect(state()).toEqual(OURS);
  return machine;
}

describe.skipIf(lacks("apt-get", "dpkg-scanpackages"))("the Debian package on Pop!_OS", () => {
  test("survives upgrades, also to a higher version of the original, and only by its pin", async () => {
    const { box, apt, publishOriginal, state } = await withOursInstalled();
    for (const upgrade of ["upgrade", "full-upgrade"]) await apt(upgrade);
    expect(state()).toEqual(OURS);
    await publishOriginal(`${version}.1`);
    await apt("full-upgrade");
    expect(state()).toEqual(OURS);

    rmSync(box.path(`archive/pop-launcher_${version}.1_amd64.deb`));
    await publishOriginal(ORIGINAL);
    rmSync(box.path(PIN));
    await apt("full-upgrade");
    expect(state()).toEqual(THEIRS);
  });

  test("does not keep its own next version out", async () => {
    const { box, apt, state } = await withOursInstalled();
    await $`dpkg-deb --raw-extract pop-launcher_${version}_amd64.deb next`.cwd(box.home);
    for (const path of ["next/DEBIAN/control", PIN.replace("root", "next")])
      box.write(path, box.read(path).replaceAll(version, `${version}.1`));
    box.write("next/usr/bin/pop-launcher", "our next");
    await $`dpkg-deb --root-owner-group --build next`.cwd(box.home).quiet();
    await apt("install", box.path("next.deb"));
    await apt("full-upgrade");
    expect(state()).toEqual({ ...OURS, binary: "our next" });
  });

  test("gives way to the original in one step, which keeps the frontend", async () => {
    const { box, apt, state } = await withOursInstalled();
    await apt("install", "pop-launcher/noble", GRAPHICS);
    expect(state()).toEqual(THEIRS);
    expect(box.read(`root/${GRAPHICS_SCRIPT}`)).toBe("the original's");
    expect(box.has("root/usr/lib/pop-launcher/plugins")).toBe(false);
  });

  test("leaves nothing when it is removed, so the next install is the original", async () => {
    const { box, apt, state } = await withOursInstalled();
    await apt("remove", "pop-launcher");
    expect([box.has(PIN), box.has("root/usr/lib/pop-launcher")]).toEqual([false, false]);
    await apt("install", "frontend");
    expect(state()).toEqual(THEIRS);
  });
});
