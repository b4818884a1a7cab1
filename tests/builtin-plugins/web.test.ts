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
  ["http://a.test/?b=%20#c", "http://a.test/?b=%20#c"],
  ["www intranet/a?b=c", "https://intranet/a?b=c"],
  ...["notes.txt", "org.gnome.Maps", "com.spotify.app", "main.rs", "1.2.3", "a b.com"].map((text) => [
    text,
    "",
  ]),
])("%s as an address", async (text, address) => {
  expect(await addresses(new Sandbox(), text)).toEqual(address ? [address] : []);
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
    expect((await service.search("site a"))[0].icon).toBeUndefined();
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
