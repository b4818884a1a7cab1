/** Open with, and Run. */
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { NASTY, Sandbox, which } from "../support/sandbox.ts";

const USUAL = ["Open containing folder", "Copy path"];

async function menuOf(service, text) {
  const [{ id }] = await service.search(text, (rows) => rows.length > 0);
  return (await service.ask({ Context: id })).Context.options.map(({ name }) => name).slice(USUAL.length);
}

test("Open with lists the applications for the type, the default first, and starts one", async () => {
  const box = new Sandbox();
  const pdf = { MimeType: "application/pdf;", Exec: "viewer %f" };
  box.app("a", { Name: "Alpha", ...pdf });
  box.app("default", { Name: "Usual", ...pdf, Exec: "viewer --usual %U" });
  box.app("quiet", { Name: "Quiet", ...pdf, NoDisplay: true });
  box.app("added", { Name: "Added", Exec: "viewer %f" });
  box.app("removed", { Name: "Removed", ...pdf });
  box.app("missing", { Name: "Missing", ...pdf, NoDisplay: true, TryExec: "nowhere" });
  box.app("other", { Name: "Other", ...pdf, MimeType: "image/png;" });
  const groups = {
    "Default Applications": "default",
    "Added Associations": "added",
    "Removed Associations": "removed",
  };
  const lines = Object.entries(groups).map(([group, id]) => `[${group}]\napplication/pdf=${id}.desktop;\n`);
  box.write(".config/mimeapps.list", lines.join(""));
  const path = box.write(`zebra ${NASTY}.pdf`);
  box.stub("viewer");
  const service = box.start();
  const choices = ["Usual", "Added", "Alpha", "Quiet"].map((name) => `Open with ${name}`);
  expect(await service.names(path)).toEqual([`zebra ${NASTY}.pdf`, ...USUAL, ...choices]);
  for (const text of ["zebra", "find zebra", "~/zebra"]) expect(await menuOf(service, text)).toEqual(choices);
  expect(await service.choose(0, "Open with Usual")).toBe("Close");
  expect(await box.called("viewer")).toEqual(["--usual", path]);
});

test("a type is the desktop's own, with its other names and its more general types", async () => {
  const box = new Sandbox();
  box.write("../share/mime/globs2", "# comment\n50:text/x-zebra:*.zb\n50:application/x-packed:*.tar.zb\n");
  box.write("../share/mime/aliases", "text/x-old-zebra text/x-zebra\n");
  box.write("../share/mime/subclasses", "text/x-zebra application/x-animal\n");
  const types = {
    Editor: "text/plain",
    Animal: "application/x-animal",
    Old: "text/x-old-zebra",
    Packed: "application/x-packed",
    Folders: "inode/directory",
  };
  for (const [Name, MimeType] of Object.entries(types)) box.app(Name, { Name, MimeType, Exec: "run %f" });
  for (const name of ["a.ZB", "b.tar.zb", "notes", "folder/x"]) box.write(name, "text");
  box.write("bytes", "\0");
  const service = box.start();
  const openers = async (name) => (await menuOf(service, `~/${name}`)).map((choice) => choice.split(" ")[2]);
  expect(await openers("a.ZB")).toEqual(["Old", "Animal", "Editor"]);
  expect(await openers("b.tar.zb")).toEqual(["Packed"]);
  expect(await openers("notes")).toEqual(["Editor"]);
  expect(await openers("folder")).toEqual(["Folders"]);
  expect(await openers("bytes")).toEqual([]);
});

test("Run is for an executable program or script, runs it in its folder, and is never what Enter does", async () => {
  const box = new Sandbox();
  const script = '#!/bin/sh\nexec report "$PWD"\n';
  box.write(`tools/zebra ${NASTY}`, script, 0o755);
  box.write("tools/program", readFileSync(which("true")), 0o755);
  box.write("tools/unmarked.sh", script);
  box.write("tools/from a stick.txt", "text", 0o755);
  box.stub("report");
  box.stub("xdg-open");
  const service = box.start();
  for (const text of ["unmarked", "from a stick", "tools"]) expect(await menuOf(service, text)).toEqual([]);
  for (const text of ["program", "zebra"]) expect(await menuOf(service, text)).toEqual(["Run"]);
  await service.ask({ Activate: 0 });
  await box.called("xdg-open");
  expect(box.calls("report")).toEqual([]);
  expect(await service.choose(0, "Run")).toBe("Close");
  expect(await box.called("report")).toEqual([box.path("tools")]);
});
