import { describe, expect, test } from "bun:test";
import { CONFIG, eventually, onCleanUp, PLUGINS, Sandbox } from "../support/sandbox.ts";

const RULES = `${PLUGINS}/web/config.ron`;
const addresses = async (box, text) => (await box.search(text)).map((row) => row.description);

test("the terms arrive intact", async () => {
  const box = new Sandbox();
  box.stub("xdg-open");
  const service = box.start();
  expect(await service.pick('ddg "c++" & c#?', 'DuckDuckGo: "c++" & c#?')).toBe("Close");
  expect(await box.called("xdg-open")).toEqual(["https://duckduckgo.com/?q=%22c%2B%2B%22%20%26%20c%23%3F"]);
  expect(await service.names("crates x")).toEqual(["Crates.io: x", "Lib.rs: x"]);
});

test("the user's rules are merged over the defaults", async () => {
  const box = new Sandbox();
  box.write(
    RULES,
    `(rules: [
    (matches: ["ddg"], icon: Name("mine"), queries: [(name: "Mine", query: "http://mine.test/{}/x?q={}")]),
    (matches: ["ddg", "ob"], queries: [(name: "Vault", query: "obsidian://search?query=")]),
    (matches: ["port"], queries: [(name: "Port", query: "host.test:8443/")]),
    (matches: ["yt"], queries: []),
  ])`,
  );
  expect(await box.search("ddg a/b")).toMatchObject([
    { name: "Mine: a/b", description: "http://mine.test/a%2Fb/x?q=a%2Fb", icon: { Name: "mine" } },
  ]);
  expect(await addresses(box, "ob $&é")).toEqual(["obsidian://search?query=%24%26%C3%A9"]);
  expect(await addresses(box, "port x")).toEqual(["https://host.test:8443/x"]);
  expect(await addresses(box, "yt x")).toEqual([]);
  expect(await addresses(box, "gh x")).toEqual(["https://github.com/search?q=x"]);
});

test("a keyword's place among applications", async () => {
  const box = new Sandbox();
  for (const name of ["Ghostty", "Brave", "Google Chrome", "Maps of Google"]) box.app(name, name);
  expect(await box.names("gh")).toEqual(["Ghostty", "GitHub:"]);
  expect(await box.names("brave")).toEqual(["Brave", "Brave Search:"]);
  expect(await box.names("google chr")).toEqual(["Google Chrome", "Google: chr"]);
  expect(await box.names("google maps")).toEqual(["Google: maps", "Maps of Google"]);
});

test.each([
  ["example.com/x", "https://example.com/x"],
  ["heise.de", "https://heise.de"],
  ["docs.rs/serde", "https://docs.rs/serde"],
  ["localhost:8080", "http://localhost:8080"],
  ["127.0.0.1:631/jobs", "http://127.0.0.1:631/jobs"],
  ["www intranet/a?b=c", "http://intranet/a?b=c"],
  ["www example.com/a?b=c", "https://example.com/a?b=c"],
  ...`docs.rs bun.sh obsidian.md example.com:443 nas:8443 blog.rust-lang.org io.google.com fosstodon.social
    example.photography пример.рф Example.COM`
    .split(/\s+/)
    .map((text) => [text, `https://${text}`]),
  ...`example.com:80 example.com:8080/x nas:5000 nas/ raspberrypi:80/admin fritz.box nas.fritz.box pi.hole/admin
    printer.local router.home nas.home.arpa git.internal:3000 nas.attic:81 192.168.1.1 [::1]:8080 localhost`
    .split(/\s+/)
    .map((text) => [text, `http://${text}`]),
  ...`notes.txt node.js org.gnome.Maps com.spotify.app 1.2.3 1.2.3.400 12:30 nas:99999 and/or nas e.g`
    .split(" ")
    .map((text) => [text, ""]),
  ["a b.com", ""],
])("%s as an address", async (text, address) => {
  const rows = (await new Sandbox().search(text)).filter(({ name }) => name.startsWith("Open "));
  expect(rows.map((row) => row.description)).toEqual(address ? [address] : []);
});

test("what may be a file name is an address only where nothing else matches, or for a keyword's site", async () => {
  const box = new Sandbox();
  box.app("a", { Name: "Zebra", Keywords: "main.rs;docs.rs;" });
  expect(await box.names("main.rs")).toEqual(["Zebra"]);
  expect(await box.names("docs.rs")).toEqual(["Open https://docs.rs", "Zebra"]);
});

test("Tab fills in a row's address, which can then be copied without a menu", async () => {
  const box = new Sandbox();
  const copied = box.clipboard();
  const service = box.start();
  await service.search("ddg a b");
  const { Fill } = await service.ask({ Complete: 0 });
  expect(await service.names(Fill)).toEqual(["Open https://duckduckgo.com/?q=a%20b", "Copy address"]);
  expect(await service.pick(Fill, "Copy address")).toBe("Close");
  expect(await copied()).toBe(Fill);
});

test("www is in the installed rules, and still opens its terms as typed", async () => {
  const box = new Sandbox();
  await box.run(["install"]);
  expect(box.read(RULES)).toContain('matches: ["www"]');
  expect(await addresses(box, "www example.com/a?b=c")).toEqual(["https://example.com/a?b=c"]);
  expect(await box.start().pick("www")).toEqual({ Fill: "www " });
});

describe("under Onagre", () => {
  test("a keyword's row is first, since Enter activates it unseen", async () => {
    const box = new Sandbox();
    box.app("chrome", "Google Chrome");
    const service = box.startUnderOnagre();
    await service.pick("google chrome", "Google Chrome");
    expect((await service.names("google chrome"))[0]).toBe("Google: chrome");
    // Neither of these puts Onagre in its web mode.
    expect((await service.names("Google Chrome"))[0]).toBe("Google Chrome");
    expect((await service.names("google"))[0]).toBe("Google Chrome");
    await service.exit();
  });

  test.each(["ddg x", "find zebra", "terminal"])("Tab never drops the prefix of %s", async (text) => {
    const box = new Sandbox();
    box.write("zebra.txt");
    box.app("a", "Terminal");
    const service = box.startUnderOnagre();
    await service.search(text, (rows) => rows.length > 0);
    service.send({ Complete: 0 });
    await service.exit();
    const fills = service.responses.flatMap((response) => response.Fill ?? []);
    expect(fills).toEqual([expect.stringContaining(`${text} › `)]);
  });
});

test("a fallback keyword is offered only when nothing else matches", async () => {
  const box = new Sandbox();
  box.app("zebra", "Zebra");
  expect(await box.names("why is it")).toEqual([]);
  box.write(CONFIG, '[web]\nfallback = "ddg"');
  expect(await box.names("why is it")).toEqual(["DuckDuckGo: why is it"]);
  expect(await box.names("zerba")).toEqual(["Zebra"]);
});

describe("site icons", () => {
  const PNG = Buffer.from("89504e470d0a1a0a", "hex");
  const ICON = ".cache/pop-launcher/Site.ico";

  function serve(fetch) {
    const requests = [];
    const server = Bun.serve({
      hostname: "127.0.0.1",
      port: 0,
      fetch(request) {
        requests.push(new URL(request.url).pathname);
        return fetch(requests.at(-1));
      },
    });
    onCleanUp(() => void server.stop(true));
    return { requests, url: server.url };
  }

  function setUp(fetch, icon = () => "") {
    const site = serve(fetch);
    const box = new Sandbox();
    box.write(
      RULES,
      `(rules: [(matches: ["site"], queries: [(name: "Site", query: "${site.url}?q=", ${icon(site.url)})])])`,
    );
    return { box, requests: site.requests, service: box.start() };
  }

  test.each([
    ["/favicon.ico", undefined],
    ["/linked.png", undefined],
    ["/stated.png", (url) => `icon: "${url}stated.png"`],
  ])("come from %s, and never delay a search", async (path, icon) => {
    const { promise: released, resolve } = Promise.withResolvers();
    const page = '<link rel="shortcut icon" href="linked.png">';
    const { box, service } = setUp(
      (asked) => released.then(() => new Response(asked === path ? PNG : page)),
      icon,
    );
    expect((await service.search("site a"))[0].icon).toEqual({ Name: "applications-internet" });
    resolve();
    await eventually(async () =>
      expect((await service.search("site ab"))[0].icon).toEqual({ Name: box.path(ICON) }),
    );
  });

  test.each([
    ["an error", () => new Response("", { status: 500 })],
    ["an image that is too large", () => new Response(Buffer.concat([PNG, Buffer.alloc(300_000)]))],
    ["another site", (other) => Response.redirect(other.url)],
  ])("%s gives no icon, and is not retried", async (_fault, respond) => {
    const other = serve(() => new Response(PNG));
    const { box, service, requests } = setUp(() => respond(other));
    await service.search("site a");
    await eventually(() => box.has(`${ICON}.failed`));
    await service.search("site ab");
    await box.search("site abc");
    expect([requests, other.requests, box.has(ICON)]).toEqual([["/favicon.ico", "/"], [], false]);
  });

  test("can be turned off", async () => {
    const { box, requests } = setUp(() => new Response(PNG));
    box.write(CONFIG, "[web]\nfavicons = false");
    await box.start().search("site a");
    await Bun.sleep(200);
    expect(requests).toEqual([]);
  });
});
