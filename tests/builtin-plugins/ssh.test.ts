import { expect, test } from "bun:test";
import { lacksFuse, withShare } from "../support/dead-share.ts";
import { CONFIG, eventually, HISTORY, lacks, NASTY, names, Sandbox, which } from "../support/sandbox.ts";

const KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIA";
const SSH_CONFIG = `# Café hosts
Include conf.d/*.conf "~/.ssh/with space"
Host db db-replica # the databases
  HostName %h.example.org
  Port=2200
host = "web"
\tHOSTNAME 10.0.0.7
Host *.internal !bad w?b
  User deploy
Match exec "touch ran"
  User nobody
Host *
  User ada
`;

function withFiles(config = SSH_CONFIG) {
  const box = new Sandbox();
  box.write(".ssh/config", config);
  box.write(".ssh/conf.d/a.conf", "Host work\n  Include config\n  User first\n");
  box.write(".ssh/conf.d/a.bak", "Host old\n");
  box.write(".ssh/with space", "Host spaced\n");
  box.write(CONFIG, '[terminal]\ncommand = ["term", "-e"]');
  box.stub("term", 'shift; exec "$@" > "$HOME/shown"');
  box.stub("ssh");
  return box;
}

const listed = async (box, text = "ssh ") =>
  (await box.search(text, {}, ["--max-search", "50"])).map(
    ({ name, description }) => `${name} ${description}`,
  );
const CONFIGURED = [
  "work first@work",
  "spaced ada@spaced",
  "db ada@db.example.org:2200",
  "db-replica ada@db-replica.example.org:2200",
  "web deploy@10.0.0.7",
];

test("hosts come from the config, its includes and known_hosts, each once", async () => {
  const box = withFiles();
  const known = [
    "git.example.org,192.0.2.1",
    "git.example.org",
    "[box]:2222",
    "[db.example.org]:2200",
    "2001:db8::1",
  ];
  const unusable = [
    "|1|c2FsdA==|aGFzaA==",
    "@revoked gone",
    "@cert-authority *.example.org",
    "# note",
    "*.wild",
  ];
  box.write(".ssh/known_hosts", [...known, ...unusable].map((name) => `${name} ${KEY}\n`).join(""));
  expect(await listed(box)).toEqual([
    ...CONFIGURED,
    "git.example.org ada@git.example.org",
    "box:2222 ada@box:2222",
    "2001:db8::1 ada@2001:db8::1",
  ]);
  expect(await box.names("ssh db")).toEqual(["db", "db-replica", "2001:db8::1"]);
  expect(await box.names("ssh 10.0.0.7")).toContain("web");
  expect(box.has("../ran") || box.has("ran")).toBe(false);
});

/** Seeded files of a config, of which each may include the later ones. */
function randomConfigs(seed, paths) {
  let state = seed;
  const below = (count) => {
    state = (state * 48_271 + 11) % 2_147_483_647;
    return (state >> 8) % count;
  };
  const oneOf = (...choices) => choices[below(choices.length)];
  const pattern = () => oneOf("db", "db2", "Web", "a.lan", "db*", "*", "*.lan", "?eb", "!db2", "!*.lan");
  const criterion = () => `${oneOf("host", "!host", "OriginalHost")} ${pattern()},${pattern()}`;
  const line = (later) =>
    oneOf(
      ["Host", `${pattern()} ${pattern()}`],
      ["host", `"${pattern()}"`],
      ["Match", oneOf("all", criterion(), `${criterion()} ${criterion()}`)],
      ["HostName", oneOf("%h.lan", "db9", "10.0.0.1", "fe80::1%%eth0")],
      ["USER", oneOf("ada", "'bo'", "cy#1")],
      ["Port", oneOf("22", "23", "2200")],
      later.length > 0 ? ["Include", oneOf(...later)] : ["Compression", "yes"],
    ).join(oneOf(" ", "\t", "=", " = ")) + oneOf("", " ", " # note", "\r");
  return paths.map((_, at) => Array.from({ length: 9 }, () => line(paths.slice(at + 1))).join("\n"));
}

test.skipIf(lacks("ssh"))("a row says where the real ssh would go", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const box = new Sandbox();
    const paths = ["config", "b", "c"].map((name) => box.path(`.ssh/${name}`));
    const texts = randomConfigs(seed * 7919, paths);
    texts[0] += "\nHost db db2 Web a.lan *\nUser last\n";
    for (const [at, path] of paths.entries()) box.write(path, texts[at]);
    const rows = await box.search("ssh ");
    expect(rows).toHaveLength(4);
    for (const { name, description } of rows) {
      const { stdout } = Bun.spawnSync([which("ssh"), "-G", "-F", paths[0], "--", name]);
      const value = (key) => new RegExp(`^${key} (.*)`, "m").exec(stdout)[1];
      const plain = (text) => text.toLowerCase().replace(/[[\]]|:22$/g, "");
      expect(plain(description), `${name} in\n${texts.join("\n---\n")}`).toBe(
        plain(`${value("user")}@${value("hostname")}:${value("port")}`),
      );
    }
  }
});

test("doctor names an Include that ssh would ignore or refuse", async () => {
  const box = withFiles("Host db\n  User ada\nInclude conf.d/*.conf\n");
  const { stdout } = await box.run(["doctor"]);
  expect(stdout).toContain("a.conf:1: ssh ignores this block");
  expect(stdout).toMatch(/a\.conf:2: \S+config includes itself/);
});

test("Enter connects in the terminal, and picks are learnt", async () => {
  const box = withFiles();
  box.write(".ssh/known_hosts", `[box]:2222 ${KEY}\n`);
  const service = box.start();
  const cases = [
    ["ssh d", "db-replica", ["--", "db-replica"]],
    ["ssh box", "box:2222", ["-p", "2222", "--", "box"]],
    ["ssh root@we", "root@web", ["--", "root@web"]],
    [
      "ssh pi@new.example.org:23",
      "Connect to pi@new.example.org:23",
      ["-p", "23", "--", "pi@new.example.org"],
    ],
  ];
  for (const [at, [text, name, argv]] of cases.entries()) {
    expect(await service.pick(text, name)).toBe("Close");
    expect(await box.called("ssh", at)).toEqual(argv);
  }
  expect((await service.names("ssh d"))[0]).toBe("db-replica");
});

test("options and a command run as they were typed, through no local shell", async () => {
  const box = withFiles();
  const service = box.start();
  const cases = {
    "-p 2222 db": ["-p", "2222", "db"],
    "db uptime": ["db", "uptime"],
    "db -p2222": ["db", "-p2222"],
    "-vi key -L 80:localhost:80 root@new.example": [
      "-vi",
      "key",
      "-L",
      "80:localhost:80",
      "root@new.example",
    ],
    "-o 'User ada' -- db -x": ["-o", "User ada", "--", "db", "-x"],
    "ada@db:23 df -h": ["-p", "23", "ada@db", "df", "-h"],
    "db echo $(touch x) | wc; ls *": ["db", "echo", "$(touch", "x)", "|", "wc;", "ls", "*"],
    "db ica": ["db", "ica"],
  };
  for (const [at, [text, argv]] of Object.entries(cases).entries()) {
    expect(await service.names(`ssh ${text}`)).toEqual([`ssh ${text}`]);
    expect(await service.ask({ Activate: 0 })).toBe("Close");
    expect(await box.called("ssh", at)).toEqual(argv);
  }
  // The terminal stays to show a command's output.
  await eventually(() => box.read("shown").includes("Press Enter"));
  expect(box.has("x") || box.has(HISTORY)).toBe(false);
  for (const text of ["-p", "-p 2222", "db -p", "-v -i db"])
    expect(await service.names(`ssh ${text}`)).toEqual([]);
  expect(await service.names("ssh db rep")).toEqual(["db-replica", "ssh db rep"]);
  expect(await service.names("ssh plica")).toEqual(["db-replica"]);
});

test.each([
  [".ssh/config", "50000 hosts", (at) => `Host h${at}`],
  [".ssh/config", "2000 blocks with a pattern", (at) => `Host h${at} *.h${at}\n User ada`],
  [".ssh/known_hosts", "50000 hosts", (at) => `h${at} ${KEY}`],
])("%s past the limit of %s keeps its first hosts, and says so", async (file, limit, line) => {
  const box = new Sandbox();
  box.write(file, Array.from({ length: 60_000 }, (_, at) => line(at)).join("\n"));
  const rows = await box.start().search("ssh h1999", (shown) => shown.length > 0);
  expect(rows[0].name).toBe("h1999");
  expect((await box.run(["doctor"])).stdout).toContain(`it goes past the limit of ${limit}`);
});

test("no host is an option or a command", async () => {
  const box = withFiles('Host -oProxyCommand=touch a;touch `touch` "$(touch x)" good\n');
  box.write(".ssh/known_hosts", `-oProxyCommand=touch,[-F]:22 ${KEY}\n`);
  expect(await box.names("ssh ")).toEqual(["good"]);
  expect((await box.run(["doctor"])).stdout).toContain('config:1: "-oProxyCommand=touch" is not listed');
  for (const text of ["-oProxyCommand=x", "-x@good", "a@-oProxyCommand=x", NASTY])
    expect(await box.names(`ssh ${text}`)).toEqual([]);
});

test("other encodings and line ends give the same hosts", async () => {
  const wide = Buffer.from(`\ufeff${SSH_CONFIG}`, "utf16le");
  const ends = ["\r\n", "\r"].map((end) => SSH_CONFIG.replaceAll("\n", end));
  for (const saved of [
    ...ends,
    `\ufeff${SSH_CONFIG}`,
    wide,
    Buffer.from(wide).swap16(),
    Buffer.from(SSH_CONFIG, "latin1"),
  ])
    expect(await listed(withFiles(saved))).toEqual(CONFIGURED);
});

test("a damaged or huge file costs only its own hosts, and doctor names it", async () => {
  const box = withFiles('Host good\nInclude binary\nHost "open\nHost last\n');
  box.write(".ssh/binary", Buffer.from([1, 2, 3, 0, 0, 0, 9]));
  box.write(".ssh/known_hosts", Buffer.alloc(17 * 1024 * 1024, "x"));
  expect(await box.names("ssh ")).toEqual(["good", "last", "Cannot read ~/.ssh/binary"]);
  const { stdout } = await box.run(["doctor"]);
  for (const cause of [
    /binary:1: it holds binary/,
    /config:3: Host needs a value/,
    /known_hosts:1: it is larger/,
  ])
    expect(stdout).toMatch(cause);
});

test.skipIf(lacksFuse())("an include on a dead share costs only its own hosts", async () => {
  const box = withFiles("Include ~/share/*.conf ~/share/hosts\nHost good\n");
  expect(
    (await box.start(...withShare(box, "share")).search("ssh ", (rows) => rows.length > 0))[0].name,
  ).toBe("good");
  expect((await box.run(...withShare(box, "share", ["doctor"]))).stdout).toContain(box.path("share/hosts"));
});

test("20,000 hosts are searched, and a change is seen at the next opening", async () => {
  const many = (line) => Array.from({ length: 10_000 }, (_, at) => line(at)).join("\n");
  const box = withFiles(many((at) => `Host app${at}\n  HostName 10.1.${at >> 8}.${at & 255}`));
  box.write(
    ".ssh/known_hosts",
    many((at) => `node${at}.example.org ${KEY}`),
  );
  const service = box.start();
  const first = async (text) => names(await service.search(text, (rows) => rows.length > 0))[0];
  expect(await first("ssh app999")).toBe("app999");
  expect(await first("ssh node9999")).toBe("node9999.example.org");
  // A host that was picked comes first, however many others match.
  await service.pick("ssh node7777");
  for (const text of ["ssh ", "ssh nod", "ssh example"])
    expect(await first(text)).toBe("node7777.example.org");
  box.write(".ssh/config", "Host fresh\n");
  service.send("Close");
  expect(await first("ssh fre")).toBe("fresh");
});
