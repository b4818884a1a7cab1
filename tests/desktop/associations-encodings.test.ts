import { expect, test } from "bun:test";
import { SAVED_AS } from "../support/encodings.ts";
import { Sandbox } from "../support/sandbox.ts";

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
