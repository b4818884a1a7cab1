import { describe, expect, test } from "bun:test";
import { lstatSync, readdirSync } from "node:fs";
import { parseRon } from "../../src/formats/ron.ts";
import { BINARY, lacks, PLUGINS, Sandbox, which } from "../support/sandbox.ts";

describe("install", () => {
  const LOCAL = ".local/bin/pop-launcher";
  const tree = (box, folder) =>
    [...new Bun.Glob("**").scanSync({ cwd: box.path(folder), dot: true, onlyFiles: false })].sort();

  test("writes a working tree whose links are plugins, and the service runs them in-process", async () => {
    const box = new Sandbox();
    box.link(".local/share", box.write("../other/disk/share/x").slice(0, -2));
    const { stdout, stderr } = await box.run(["install"]);
    expect(stdout).toContain(`wrote     ${box.path(LOCAL)}`);
    expect(stderr).toContain("not on PATH");
    expect(
      (await box.run([], { binary: box.path(`${PLUGINS}/calc/calc`), input: '{"Search":"=1+1"}' })).stdout,
    ).toContain('"name":"2"');
    const binary = box.path(LOCAL);
    const listed = JSON.parse((await box.run(["plugins", "list", "--json"], { binary })).stdout);
    expect(listed.map(({ kind, state }) => `${kind} ${state}`)).toEqual(
      Array(listed.length).fill("builtin enabled"),
    );
    for (const [text, rows] of [
      ["reboot", ["Restart"]],
      ["graphics", []],
      ["ddg x", ["DuckDuckGo: x"]],
    ]) {
      expect(await box.names(text)).toEqual(rows);
    }
    expect((await box.names("sqrt(4)"))[0]).toBe("2");
    expect((await box.run(["doctor"], { binary })).status).toBe(0);
  });

  test("can be repeated over a running binary, and keeps and then leaves what the user changed", async () => {
    const box = new Sandbox();
    box.write(LOCAL, "the original", 0o755);
    box.stub("pop-launcher");
    expect(
      (await box.run(["install"], { env: { PATH: `${box.bin}:${box.path(".local/bin")}` } })).stderr,
    ).toContain("comes earlier on PATH");
    const running = box.start([], { binary: box.path(LOCAL) });
    await running.search("");
    const changed = box.write(`${PLUGINS}/web/config.ron`, "(rules: [])");
    const newer = box.write(
      "../newer",
      Buffer.concat([Buffer.from(await Bun.file(BINARY).bytes()), Buffer.from("newer")]),
      0o755,
    );
    const { stdout } = await box.run(["install"], { binary: newer });
    expect(
      stdout
        .split("\n")
        .filter((line) => /^(wrote|kept)/.test(line))
        .map((line) => line.split(/ +/)[1]),
    ).toEqual([box.path(LOCAL), changed]);
    expect((await running.names("1+1"))[0]).toBe("2");
    await running.exit();
    await box.run(["uninstall"], { binary: box.path(LOCAL) });
    expect(
      tree(box, ".local").filter(
        (path) => lstatSync(box.path(`.local/${path}`)).isFile() && !path.startsWith("state"),
      ),
    ).toEqual(["bin/pop-launcher.previous", "share/pop-launcher/plugins/web/config.ron"]);
    expect(box.read(`${LOCAL}.previous`)).toBe("the original");
  });

  test("the manifests keep what the original and Onagre go by", async () => {
    const box = new Sandbox();
    await box.run(["install"]);
    const facts = readdirSync(box.path(PLUGINS)).map((id) => {
      const { name, query, history, long_lived } = parseRon(box.read(`${PLUGINS}/${id}/plugin.ron`)).value;
      return [
        id,
        [name, query?.priority, history && "history", long_lived && "long_lived"].filter(Boolean).join("; "),
      ];
    });
    expect(Object.fromEntries(facts)).toEqual({
      calc: "Calculator with unit conversion (uses Qalculate! expressions); High",
      cosmic_toplevel: "COSMIC Windows; High; long_lived",
      desktop_entries: "Desktop Entries; history",
      files: "File navigation with tab autocomplete",
      find: "File search",
      pop_shell: "Pop Shell Windows",
      pulse: "PulseAudio Volume Control",
      recent: "Recently-opened document search",
      scripts: "Scripts",
      terminal: "Terminal or background commands; history",
      web: "Web search; High; history",
      wlr_toplevel: "Wayland Windows; High; long_lived",
    });
    box.app("ghostty", "Ghostty");
    expect((await box.names("gh"))[0]).toBe("Ghostty");
  });

  test("leaves alone a user's plugins that have a built-in's id", async () => {
    const box = new Sandbox();
    for (const id of ["pulse", "emoji"])
      box.scriptPlugin(id, "echo mine", { execution: 'output_format = "text"' });
    box.plugin(
      "calc",
      'def Search(q): send(row(0, "mine"), "Finished")',
      'query: (regex: "^=", isolate: true)',
    );
    const before = ["pulse", "emoji", "calc"].map((id) => tree(box, `${PLUGINS}/${id}`));
    expect((await box.run(["install"])).stdout).toContain(`skipped   ${box.path(PLUGINS)}/pulse`);
    expect(["pulse", "emoji", "calc"].map((id) => tree(box, `${PLUGINS}/${id}`))).toEqual(before);
    for (const text of ["pulse qq", "emoji cat", "=1"]) expect(await box.names(text)).toEqual(["mine"]);
  });

  test("every built-in can be chosen, also one that gets no folder", async () => {
    const box = new Sandbox();
    const on = async () =>
      JSON.parse((await box.run(["plugins", "list", "--json"])).stdout).flatMap(({ id, state }) =>
        state === "enabled" ? id : [],
      );
    const all = await on();
    await box.run(["install", "--plugins", "ssh, places"]);
    expect([await on(), tree(box, PLUGINS)]).toEqual([["ssh", "places", "help"], ["builtins.txt"]]);
    await box.run(["install", "--plugins", all.join(" ")]);
    expect(await on()).toEqual(all);
  });

  test("the distribution layout, with chosen built-ins", async () => {
    const box = new Sandbox();
    const place = ["--prefix", "/usr", "--destdir", box.path("stage")];
    const binary = box.path("stage/usr/bin/pop-launcher");
    const finds = async (text) => (await box.run(["search", text], { binary })).stdout !== "";
    await box.run(["install", ...place]);
    expect([await finds("1+1"), await finds("reboot")]).toEqual([true, true]);
    await box.run(["install", ...place, "--plugins", "calc web"]);
    expect(tree(box, "stage/usr/lib/pop-launcher/plugins")).toEqual([
      "builtins.txt",
      "calc",
      "calc/calc",
      "calc/plugin.ron",
      "web",
      "web/config.ron",
      "web/plugin.ron",
      "web/web",
    ]);
    expect([await finds("1+1"), await finds("reboot")]).toEqual([true, false]);
    await box.run(["uninstall", ...place]);
    expect(box.has("stage")).toBe(false);
  });
});

describe.skipIf(lacks("man", "zsh", "fish"))("the man page and completions", () => {
  async function inShell(shell, script) {
    const box = new Sandbox();
    box.env.PATH = `${box.bin}:/usr/bin:/bin`;
    box.link(`${box.bin}/pop-launcher`, BINARY);
    const { stdout, stderr } = await box.run(["-c", script], { binary: which(shell) });
    expect(stderr).toBe("");
    return stdout;
  }

  test("the man page renders without a warning", async () => {
    expect(await inShell("sh", "pop-launcher man | LC_ALL=C.UTF-8 man --warnings -l -")).toContain(
      "--max-search N",
    );
  });

  const COMPLETE = {
    bash: (line) =>
      `. <(pop-launcher completions bash); COMP_WORDS=(${line} ''); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _pop_launcher x '' "\${COMP_WORDS[-2]}"; printf '%s\\n' "\${COMPREPLY[@]}"`,
    zsh: (line) =>
      `compadd() { print -l -- $@ }; words=(${line} ''); CURRENT=$#words; . <(pop-launcher completions zsh)`,
    fish: (line) =>
      `pop-launcher completions fish | source; complete -C '${line} ' | cut -f1; complete -C '${line} --' | cut -f1`,
  };
  test.each(Object.keys(COMPLETE))("%s completes commands, options and plugin ids", async (shell) => {
    const offered = async (line) => (await inShell(shell, COMPLETE[shell](line))).split("\n");
    expect(await offered("pop-launcher")).toContainValues(["search", "doctor", "--max-open"]);
    expect(await offered("pop-launcher search")).toContain("--explain");
    expect(await offered("pop-launcher plugins")).toContain("disable");
    expect(await offered("pop-launcher plugins disable")).toContain("pulse");
    expect(await offered("pop-launcher help")).toContain("doctor");
  });
});

test("the calculator's manifest has no regex by which Onagre would drop a sum's first digit", async () => {
  const box = new Sandbox();
  await box.run(["install"]);
  const { query } = parseRon(box.read(`${PLUGINS}/calc/plugin.ron`)).value;
  expect([query.regex, query.isolate_with, query.help]).toEqual([undefined, "^=", "= "]);
  expect((await box.names("17*23"))[0]).toBe("391");
});
