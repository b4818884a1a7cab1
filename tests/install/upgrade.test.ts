/** A home as the released commit d749f5c left it, under today's binary. */
import { describe, expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { BINARY, CONFIG, HISTORY, PLUGINS, ROOT, Sandbox } from "../support/sandbox.ts";

const RELEASED = `${ROOT}/tests/fixtures/released/d749f5c`;
const LAUNCHER = ".local/share/pop-launcher";
const LOCAL = ".local/bin/pop-launcher";
const OLD_BINARY = "#!/bin/sh\ntouch ~/old-binary-ran\n";

/** The user has changed the prefix of `find` to `f `. A script stands in for the old binary. */
function releasedHome() {
  const box = new Sandbox();
  cpSync(`${RELEASED}/plugins`, box.path(PLUGINS), { recursive: true });
  cpSync(`${RELEASED}/config.toml`, box.write(CONFIG));
  cpSync(`${RELEASED}/history.json`, box.write(HISTORY));
  const record = JSON.parse(box.read(`${RELEASED}/installed.json`));
  for (const [path, fingerprint] of Object.entries(record.files))
    if (fingerprint.startsWith("link:")) box.link(`${LAUNCHER}/${path}`, fingerprint.slice("link:".length));
  box.write(LOCAL, OLD_BINARY, 0o755);
  record.files["../../bin/pop-launcher"] = `sha256:${Bun.SHA256.hash(OLD_BINARY, "hex")}`;
  box.write(`${LAUNCHER}/installed.json`, JSON.stringify(record));
  const find = `${PLUGINS}/find/plugin.ron`;
  box.write(find, box.read(find).replace("^(find )", "^(f )"));
  for (const [id, name] of Object.entries({ za: "Alpha", zb: "Beta", zc: "Gamma" }))
    box.app(id, `Zork ${name}`);
  box.write("report.txt");
  return box;
}

async function listed(box) {
  return JSON.parse((await box.run(["plugins", "list", "--json"])).stdout);
}

const states = (plugins) =>
  Object.fromEntries(plugins.map(({ id, kind, state }) => [id, `${kind} ${state}`]));

describe.each([
  ["before install", async () => {}],
  ["after install", (box) => box.run(["install"])],
])("%s", (_when, upgrade) => {
  test("the history, the settings and the changed prefix are whole", async () => {
    const box = releasedHome();
    await upgrade(box);
    expect(box.read(CONFIG)).toBe(box.read(`${RELEASED}/config.toml`));
    expect(box.read(HISTORY)).toBe(box.read(`${RELEASED}/history.json`));
    const found = await box.names("zo");
    expect(found.slice(0, 2)).toEqual(["Zork Gamma", "Zork Alpha"]);
    expect(found).not.toContain("Zork Beta");
    expect((await box.names("qq"))[0]).toBe("Zork Alpha");
    expect(await box.names("f report")).toEqual(["report.txt"]);

    const service = box.start();
    await service.pick("zork alpha");
    await service.exit();
    const { stdout } = await box.run(["history"]);
    for (const pick of ["Zork Gamma", "true ünï", "Zork Alpha"]) expect(stdout).toContain(pick);
  });

  test("every built-in is on, once, and only the changed manifest changes one", async () => {
    const box = releasedHome();
    await upgrade(box);
    const [fresh, plugins] = [await listed(new Sandbox()), await listed(box)];
    expect(states(plugins)).toEqual({ ...states(fresh), pulse: "builtin disabled" });
    expect(plugins.map(({ prefix }) => prefix)).toEqual(
      fresh.map(({ id, prefix }) => (id === "find" ? "^(f )" : prefix)),
    );
    expect((await box.names("sqrt(4)"))[0]).toBe("2");
    expect(box.has("old-binary-ran")).toBe(false);
    expect((await box.run(["doctor"])).stdout).not.toMatch(
      /^warning .*\/(plugin|config)\.ron|^error (?!.*xterm)/m,
    );
  });
});

test("install renews the stock files, and uninstall then leaves only the changed one", async () => {
  const [box, fresh] = [releasedHome(), new Sandbox()];
  const { stdout } = await box.run(["install"]);
  await fresh.run(["install"]);
  expect(stdout.match(/^(kept|moved|skipped) +\S+/gm)).toEqual([
    `kept      ${box.path(PLUGINS)}/find/plugin.ron`,
  ]);
  expect(Bun.file(box.path(LOCAL)).size).toBe(Bun.file(BINARY).size);
  for (const file of ["calc/plugin.ron", "terminal/plugin.ron", "web/config.ron"])
    expect(box.read(`${PLUGINS}/${file}`)).toBe(fresh.read(`${PLUGINS}/${file}`));
  await box.run(["uninstall"]);
  expect([...new Bun.Glob("**").scanSync(box.path(LAUNCHER))]).toEqual(["plugins/find/plugin.ron"]);
});

test("a binary that was replaced by hand is set aside, and not left in charge", async () => {
  const box = releasedHome();
  box.write(LOCAL, "another build", 0o755);
  await box.run(["install"]);
  expect(Bun.file(box.path(LOCAL)).size).toBe(Bun.file(BINARY).size);
  expect(box.read(`${LOCAL}.previous`)).toBe("another build");
});

test("an old choice of built-ins keeps the new ones off, until an install with no choice", async () => {
  const box = new Sandbox();
  const on = async () =>
    (await listed(box)).flatMap(({ id, state }) => (state === "enabled" ? id : [])).sort();
  const all = await on();
  await box.run(["install", "--plugins", "calc,web"]);
  // The released commit wrote the same bytes.
  expect(box.read(`${PLUGINS}/builtins.txt`)).toBe(
    "# Version 1. Only the built-in plugins listed here are on; without this file, all are.\ncalc\nweb\n",
  );
  expect(await on()).toEqual(["calc", "help", "web"]);
  await box.run(["install"]);
  expect(await on()).toEqual(all);
});
