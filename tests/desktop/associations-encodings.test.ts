import { expect, test } from "bun:test";
import { SAVED_AS } from "../support/encodings.ts";
import { lacks, Sandbox, which } from "../support/sandbox.ts";

const LIST = ".config/mimeapps.list";

function withViewers() {
  const box = new Sandbox({ XDG_CONFIG_DIRS: "/nonexistent" });
  for (const name of ["Alpha", "Omégas"]) box.app(name, { Name: name, MimeType: "application/pdf;" });
  return box;
}

test.each(Object.keys(SAVED_AS))("mimeapps.list is read when saved with %s", async (how) => {
  const box = withViewers();
  box.write(LIST, SAVED_AS[how]("[Default Applications]\napplication/pdf=Omégas.desktop\n"));
  expect(await box.names("pdf")).toEqual(["Omégas", "Alpha"]);
});

test("one that is not text costs only the defaults, and doctor names it", async () => {
  const box = withViewers();
  box.write(LIST, Buffer.alloc(64));
  expect(await box.names("pdf")).toEqual(["Alpha", "Omégas"]);
  expect((await box.run(["doctor"])).stdout).toMatch(/mimeapps.list.*binary data/);
});

const group = (name) => (ids) => `[${name}]\napplication/pdf=${ids.replaceAll(/\w+/g, "$&.desktop")};\n`;
const [added, removed, named] = ["Added Associations", "Removed Associations", "Default Applications"].map(
  group,
);

test.skipIf(lacks("gio")).each([
  ["an added one", { user: added("Walrus;Yak") }],
  ["the first added one that is installed", { user: added("Gone;Walrus;Yak") }],
  ["a named one, before an added one", { user: added("Yak") + named("Walrus") }],
  ["the system's named one, before the user's added one", { user: added("Yak"), system: named("Walrus") }],
  ["the user's added one, before the system's", { user: added("Walrus"), system: added("Yak") }],
  ["an added one, where the named one is gone", { user: named("Gone") + added("Walrus;Yak") }],
  ["not an added one that the user removed", { user: removed("Yak"), system: added("Yak;Walrus") }],
  ["not one that a desktop's file adds", { desktop: added("Yak"), system: added("Walrus") }],
])("the default is %s, as gio has it", async (_what, { user = "", system = "", desktop = "" }) => {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP: "GNOME" });
  box.env.XDG_CONFIG_DIRS = box.path("etc");
  // Without a default, the shorter name would be first.
  for (const Name of ["Yak", "Walrus"]) box.app(Name, { Name, Exec: "cat", MimeType: "application/pdf;" });
  box.write(LIST, user);
  box.write("etc/mimeapps.list", system);
  box.write(".config/gnome-mimeapps.list", desktop);
  const { stdout } = await box.run(["mime", "application/pdf"], { binary: which("gio") });
  expect(stdout.split("\n")[0]).toEndWith(": Walrus.desktop");
  expect((await box.names("pdf"))[0]).toBe("Walrus");
});
