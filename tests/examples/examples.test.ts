import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { lacks, NASTY, names, onCleanUp, PLUGINS, ROOT, Sandbox } from "../support/sandbox.ts";

function withExample(name, ...tools) {
  const box = new Sandbox();
  cpSync(`${ROOT}/examples/${name}`, box.path(`${PLUGINS}/${name}`), { recursive: true });
  box.allow(...tools);
  box.stub("xdg-open");
  return { box, copied: box.clipboard(), service: box.start() };
}

test("emoji", async () => {
  const { box, copied, service } = withExample("emoji");
  expect((await box.search("emoji rocket"))[0]).toMatchObject({ name: "🚀  rocket", description: "Copy" });
  expect(await box.names(`em ${NASTY}`)).toEqual([]);
  expect((await box.search(":echo"))[0].description).toBe("Run in the background");
  await service.pick("em face thinking");
  expect(await copied()).toBe("🤔");
});

test("color", async () => {
  const { box, copied, service } = withExample("color");
  const forms = ["#ff0000", "rgb(255, 0, 0)", "hsl(0, 100%, 50%)", "--color: #ff0000;", "red-600"];
  for (const text of ["#f00", "color rgb(255,0,0)", "col hsl(360, 100%, 50%)"])
    expect(await box.names(text)).toEqual(forms);
  expect(await box.names(`color ${NASTY}`)).toEqual(["Type a color"]);
  await service.pick("#3b82f6", "--color: #3b82f6;");
  expect(await copied()).toBe("--color: #3b82f6;");
});

test("weather", async () => {
  const asked = [];
  const now = { weatherDesc: [{ value: "Sunny" }], temp_C: "21", humidity: "40", windspeedKmph: "7" };
  const fetch = (request) =>
    asked.push(new URL(request.url).pathname) && Response.json({ current_condition: [now] });
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
  onCleanUp(() => server.stop(true));
  const { box, copied, service } = withExample("weather");
  const manifest = `${PLUGINS}/weather/plugin.toml`;
  box.write(manifest, box.read(manifest).replace("https://wttr.in", server.url.origin));

  await service.pick(`w ${NASTY}`);
  expect(await copied()).toBe(`${NASTY}: Sunny, 21 °C, humidity 40%, wind 7 km/h`);
  await service.pick(`weather ${NASTY}`, "Open the forecast");
  expect(await box.called("xdg-open")).toEqual([server.url.origin + asked[0]]);
  expect(asked.map(decodeURIComponent)).toEqual([`/${NASTY}`]);
  await server.stop(true);
  expect((await box.names("w Oslo"))[0]).toStartWith("Offline");
});

test("notes, the process plugin", async () => {
  const { box, service } = withExample("notes");
  expect(await service.pick("note plans")).toBe("Close");
  expect(await box.called("xdg-open")).toEqual([box.path("Notes/plans.md")]);
  expect(await service.names("note pl")).toEqual(["plans", "pl"]);
  expect(await service.ask({ Complete: 0 })).toEqual({ Fill: "note plans" });
  expect(await service.choose(0, "Delete")).toEqual({ Fill: "note " });
  expect(box.has("Notes/plans.md")).toBe(false);
});

test("the rules are off where their program is missing", async () => {
  const { box } = withExample("search");
  const rules = JSON.parse((await box.run(["plugins", "list", "--json"])).stdout).filter(
    ({ kind }) => kind === "rule",
  );
  expect(rules.map(({ state }) => state)).toEqual(Array(6).fill("unavailable"));
});

test.skipIf(lacks("fdfind"))("the files rule", async () => {
  const { box, service } = withExample("search", "fdfind");
  const path = box.write(`docs/-${NASTY}`);
  await service.pick(`f -${NASTY}`);
  expect(await box.called("xdg-open")).toEqual([path]);
});

test("the drives rule", async () => {
  const { box, service } = withExample("search");
  box.stub("lsblk", "printf 'sda   20G \\nsda1  19G /media/My Disk\\nsda2   1G [SWAP]\\n'");
  expect(await service.search("drives ")).toMatchObject([
    { name: "/media/My Disk", description: "sda1, 19G" },
  ]);
  await service.ask({ Activate: 0 });
  expect(await box.called("xdg-open")).toEqual(["/media/My Disk"]);
});

test.skipIf(lacks("ps"))("the ps rule", async () => {
  const { box, copied, service } = withExample("search", "ps");
  const { pid } = box.spawn([box.link("zebra-sleep", `${box.bin}/sleep`), "60"]);
  await service.pick("ps zebra", "zebra-sleep");
  expect(await copied()).toBe(String(pid));
});

test.skipIf(lacks("apt-cache"))("the apt rule", async () => {
  const { box } = withExample("search", "apt-cache", "dpkg");
  // Reading this machine's own package lists can take longer than a rule is given.
  const status =
    "Package: zebra\nStatus: install ok installed\nArchitecture: all\nVersion: 1\nDescription: Stripes\n";
  box.write("apt/var/lib/dpkg/status", status);
  const APT_CONFIG = box.write("apt.conf", `Dir "${box.path("apt")}/";\nDir::Cache "";\n`);
  const service = box.start([], { env: { APT_CONFIG } });
  await service.pick("apt zeb", "zebra");
  expect(await box.called("xdg-open")).toEqual(["https://packages.debian.org/zebra"]);
});

test.skipIf(lacks("qalc"))("the qalc rule", async () => {
  const { copied, service } = withExample("search", "qalc");
  expect(names(await service.search("qalc -1 + 43", (rows) => rows.length > 0))).toEqual(["42"]);
  await service.ask({ Activate: 0 });
  expect(await copied()).toBe("42");
});
