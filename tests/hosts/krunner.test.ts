import { describe, expect, test } from "bun:test";
import {
  service as busService,
  GNOME_FOLDER,
  gnomeFile,
  KRUNNER_FOLDER,
  listWith,
  matches,
  noBus,
  QUIET_MS,
  runner,
  runnerFile,
  session,
  startAll,
  states,
} from "../support/providers.ts";
import { CONFIG, eventually, names, Sandbox } from "../support/sandbox.ts";

const ACTIONS = "([('copy', 'Copy <b>it</b>', 'edit-copy'), ('show', 'Show it', '')],)";

async function withTabs(options) {
  const box = await session("KDE");
  const tabs = runner(box, "Tabs", options);
  await tabs.start();
  return { box, tabs, service: box.start() };
}

describe.skipIf(noBus)("a KRunner plugin", () => {
  test("that says its search is turned off has not failed, and is left alone", async () => {
    const { box, tabs, service } = await withTabs({ replies: { Match: "unsupported" } });
    await service.search("zebra");
    await eventually(() => box.log.includes("INFO krunner/tabs: it says that its search is turned off"));
    await service.search("quagga");
    await Bun.sleep(QUIET_MS);
    expect([tabs.calls("Match").length, box.log.includes("WARN"), service.stderr]).toEqual([1, false, ""]);
  });

  test("that keeps failing, over several openings, is named by doctor until it answers", async () => {
    const box = await session("KDE");
    const failing = await runner(box, "Tabs", { replies: { Match: "refuse" } }).start();
    const afterSearch = async () => {
      await box.search("zebra");
      return (await box.run(["doctor"])).stdout;
    };
    expect(await afterSearch()).not.toContain("failed its last");
    expect(await afterSearch()).toMatch(
      /^warning krunner\/tabs failed its last 2 searches: .*it is locked$/m,
    );
    await failing.end();
    await runner(box, "Tabs").start();
    expect(await afterSearch()).not.toContain("failed its last");
  });

  test("gives its three best matches, and Enter runs one before the Teardown", async () => {
    const Match = matches(
      { text: "weak", relevance: 0.1 },
      { text: "good", relevance: 0.9, icon: "file:///x/a.png" },
      {
        id: "id_1",
        text: "exact",
        type: 100,
        relevance: 0.2,
        icon: "star",
        properties: "'subtext': <'<i>Sub</i>text'>",
      },
      { text: "fair", properties: "'subtext': <1>, 'urls': <1>" },
    );
    const { tabs, service } = await withTabs({ replies: { Match } });
    const rows = await listWith(service, "zebra  x ", "exact");
    expect(rows.map(({ name, description, icon }) => [name, description, icon.Name])).toEqual([
      ["exact", "Subtext", "star"],
      ["good", "Tabs", "/x/a.png"],
      ["fair", "Tabs", "Tabs-icon"],
    ]);
    service.send({ Activate: 0 }, "Exit");
    await tabs.called("Teardown");
    expect(tabs.calls().slice(-3)).toEqual([["Match", "zebra  x"], ["Run", "id_1", ""], ["Teardown"]]);
  });

  test("Close tears down only what was asked, once", async () => {
    const { tabs, service } = await withTabs();
    await listWith(service, "zebra", "Tabs result");
    service.send("Close", { Search: "z" }, "Close");
    await service.exit();
    await tabs.called("Teardown");
    expect(tabs.calls("Teardown")).toHaveLength(1);
  });

  test("a match has all the actions, or those that it names, in its menu and behind Tab", async () => {
    const Match = matches(
      { text: "all" },
      { text: "one", properties: "'actions': <['show']>" },
      { text: "none", properties: "'actions': <@as []>" },
    );
    const { tabs, service } = await withTabs({ replies: { Match, Actions: ACTIONS } });
    await listWith(service, "zebra", "all");
    expect(names((await service.ask({ Context: 0 })).Context.options)).toEqual(["Copy it", "Show it"]);
    await service.choose(0, "Copy it");
    expect(await tabs.called("Run")).toEqual(["all", "copy"]);
    const { Fill } = await service.ask({ Context: 2 }, { Complete: 2 }, { Complete: 1 });
    expect(await service.names(Fill)).toEqual(["one", "Show it"]);
    await service.ask({ Activate: 1 });
    expect(await tabs.called("Run", 1)).toEqual(["one", "show"]);
    expect(tabs.calls("Actions")).toHaveLength(1);
  });

  const configured = (Config, keys) => ({ keys: { "X-Plasma-API": "DBus2", ...keys }, replies: { Config } });
  test.each([
    ["a least letter count", { keys: { "X-Plasma-Runner-Min-Letter-Count": 5 } }, "zebr", "zebra"],
    ["a regex", { keys: { "X-Plasma-Runner-Match-Regex": String.raw`^bug\\s\\d+$` } }, "bug x", "bug 12"],
    ["a regex that we cannot read", { keys: { "X-Plasma-Runner-Match-Regex": "^(?!x)" } }, "ze", "zebra"],
    ["trigger words", configured("({'TriggerWords': <['pass', 'c++']>},)"), "cxx pass", "c++ x"],
    ["a configured count", configured("({'MinLetterCount': <5>},)"), "zebr", "zebra"],
    [
      "a configured regex",
      configured("({'MatchRegex': <'^z'>},)", { "X-Plasma-Runner-Match-Regex": "^y" }),
      "yak",
      "zebra",
    ],
    ["no Config after all", configured("refuse", { "X-Plasma-Runner-Match-Regex": "^z" }), "yak", "zebra"],
  ])("with %s it is asked only what fits", async (_what, options, unfit, fit) => {
    const { tabs, service } = await withTabs(options);
    await service.search(unfit);
    await Bun.sleep(QUIET_MS);
    await listWith(service, fit, "Tabs result");
    expect(new Set(tabs.calls("Match").map(([, text]) => text))).toEqual(new Set([fit]));
    expect(tabs.calls("Config")).toHaveLength(options.replies ? 1 : 0);
  });

  test("a wildcard asks each running service, of which one may hang, and runs a match on its own", async () => {
    const box = await session("KDE");
    runner(box, "Tabs", { keys: { "X-Plasma-DBusRunner-Service": "org.example.Browser*" } });
    const browser = (name, Match) => busService(box, `org.example.${name}`, { Match });
    const [first, second] = [
      browser("Browser", matches({ text: "first" })),
      browser("Browser-2", matches({ text: "second", relevance: 0.9 })),
    ];
    const other = browser("Other", matches({ text: "other" }));
    await startAll(first, other, browser("Browser-3", "hang"));
    const service = box.start();
    expect(names(await listWith(service, "zebra", "first"))).toEqual(["first"]);
    await second.start();
    expect(names(await listWith(service, "zebra", "second"))).toEqual(["second", "first"]);
    await service.ask({ Activate: 0 });
    expect(await second.called("Run")).toEqual(["second", ""]);
    expect([first.calls("Run"), other.calls()]).toEqual([[], []]);
  });

  test("an unsigned type is taken, and other types cost only that plugin's rows", async () => {
    const box = await session("KDE");
    const bad = runner(box, "Bad", { replies: { Match: "([('a', 'b')],)" } });
    await startAll(
      bad,
      runner(box, "Old", { replies: { Match: "(@a(sssuda{sv}) [('a', 'old', '', 100, 1, {})],)" } }),
    );
    const service = box.start();
    for (const text of ["one", "two", "three", "four"])
      expect(names(await listWith(service, text, "old"))).toEqual(["old"]);
    expect(bad.calls("Match")).toHaveLength(2);
    expect(box.log).toContain('Match answered with the type "a(ss)"');
  });

  test("on KDE they are on as krunnerrc has them, and elsewhere once they are enabled", async () => {
    const box = await session("KDE");
    box.env.XDG_CONFIG_DIRS = `${box.root}/xdg`;
    const optional = { "X-KDE-PluginInfo-EnabledByDefault": undefined };
    await startAll(
      runner(box, "Usual"),
      runner(box, "Off", { keys: { "X-KDE-PluginInfo-Name": "org.example.off" } }),
      runner(box, "Optional", { keys: optional }),
      runner(box, "Chosen", { keys: optional }),
      runner(box, "Windows"),
    );
    box.write("../xdg/krunnerrc", "[Plugins]\nchosenEnabled=true\nusualEnabled=false\n");
    box.write(
      ".config/krunnerrc",
      "[Plugins]\r\norg.example.offEnabled = false\r\nusualEnabled=true\r\n[Plugins][Favorites]\r\noptionalEnabled=true\r\n",
    );
    const finds = (env, expected) =>
      eventually(async () =>
        expect((await box.names("zebra", env)).sort()).toEqual(expected.map((name) => `${name} result`)),
      );
    await finds({}, ["Chosen", "Usual"]);
    expect(await states(box)).toMatchObject({
      "krunner/org.example.off": "disabled",
      "krunner/chosen": "enabled",
    });
    await finds({ XDG_CURRENT_DESKTOP: "GNOME" }, []);
    box.write(CONFIG, 'enabled = ["krunner"]');
    await finds({ XDG_CURRENT_DESKTOP: "GNOME" }, ["Chosen", "Off", "Optional", "Usual"]);
  });
});

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["stray spaces", (text) => text.replaceAll("=", " = ").replaceAll("\n", " \n\n  ").trimEnd()],
])("providers' files saved with %s", async (_how, save) => {
  const box = new Sandbox({ LANG: "de_DE.UTF-8" });
  box.write(CONFIG, 'enabled = ["gnome", "krunner"]');
  box.write(`${GNOME_FOLDER}/a.ini`, save(`${gnomeFile("Notes")}# © Zoë\n`));
  box.write(`${KRUNNER_FOLDER}/a.desktop`, save(runnerFile("Tabs", { "Name[de]": "Wörter" })));
  expect(JSON.parse((await box.run(["plugins", "list", "--json"])).stdout).slice(-2)).toMatchObject([
    { id: "gnome/org.example.Notes", state: "enabled" },
    { id: "krunner/tabs", name: "Wörter", state: "enabled" },
  ]);
});
