/** What the built-in `documents` leaves out, and what only looks like junk. */
import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { found, useRecently, withFiles } from "../support/documents.ts";

/** Each case is the files of one folder. A file whose name has `zebra` in it must not be offered. */
const JUNK = {
  "a Python environment": "py311/pyvenv.cfg py311/bin/zebra",
  "a conda installation": "forge/conda-meta/history forge/share/zebra.txt",
  "packages anywhere": "x/site-packages/zebra.py x/__pycache__/zebra.txt x/node_modules/zebra.js",
  "Go's modules": "pkg/mod/a.org/b@v1.2.3/zebra.go",
  "an R library": "dplyr/DESCRIPTION dplyr/NAMESPACE dplyr/Meta/x.rds dplyr/doc/zebra.html",
  "an SDK": "Sdk/licenses/x Sdk/platform-tools/adb Sdk/skins/zebra.png",
  "a tagged cache": "made/CACHEDIR.TAG made/zebra.pdf",
  "a project's output": "Cargo.toml target/zebra.txt web/dist/zebra.js vendor/zebra.rb",
  "CMake's output": "x86/CMakeCache.txt x86/zebra",
  "Unity's library": "Assets/a.cs ProjectSettings/a.asset Library/zebra.asset",
  "an unpacked program": "tool/tool.sh tool/lib/a.jar tool/lib/b.jar tool/help/zebra.html",
  "an Electron program": "Chat/chat Chat/resources.pak Chat/libffmpeg.so Chat/docs/zebra.txt",
  "an installation": "node-v22/bin/node node-v22/lib/x node-v22/share/zebra.1",
  "a release's source": "wget-1.24/COPYING wget-1.24/configure wget-1.24/src/zebra.c",
  "a download for a platform": "tool_linux_x86_64/install.sh tool_linux_x86_64/zebra.txt",
  "a game's server": "mc/server.properties mc/eula.txt mc/logs/zebra.log",
  "waveforms and catalogues": "zebra.wav.peak zebra.reapeaks digikam4.db zebra.db",
  "a game": "Farm/Farm.exe Farm/engine.dll Farm/Content/zebra.png",
  "Steam's games": "steamapps/common/Farm/zebra.txt",
  "a Wine prefix": "p/system.reg p/drive_c/users/zebra.txt",
  "a virtual machine": "vm/vm.vbox vm/Logs/zebra.txt",
  "saved pages": "a.html a_files/zebra.png b.htm b-Dateien/zebra.png",
  "a mail folder": "m/cur/zebra m/new/x m/tmp/x",
  "a bare repository": "r/HEAD r/objects/x r/refs/zebra",
  "Zotero's own files": "zotero.sqlite styles/zebra.csl",
  "compiled files": "zebra.pyc zebra.o zebra.class zebra.so.1",
  "backups and locks": "zebra.txt~ zebra.odt.bak ~$zebra.xlsx #zebra# .~lock.zebra.ods#",
  "unfinished downloads": "zebra.pdf.part zebra.crdownload",
  "TeX's leavings": "zebra.aux zebra.synctex.gz zebra.bbl",
};

const OWN = {
  "a folder called build, outside a project": "House/build/zebra.pdf",
  "a folder that ends in _files, with no page": "tax_files/zebra.pdf",
  "a log with no TeX file": "zebra.log",
  "documents beside a stray library": "driver.dll setup.exe zebra.odt",
  "notes beside a README and a library": "README driver.jar Invoices/zebra.pdf",
  "notes beside the settings of a virtual machine": "win.vmx Letters/zebra.odt",
  "documents beside an environment": "pyvenv.cfg bin/python lib/x zebra.docx",
  "projects beside a game": "game/a.dll game/b.dll site/zebra.md",
  "coursework with its libraries": "lib/junit.jar lib/hamcrest.jar run.sh Zebra.java",
  "a project with a licence": "LICENSE .git/HEAD bin/run lib/zebra.rb",
  "folders called bin and lib among others": "bin/x lib/x clients/zebra.txt notes/x",
  "a disk with Steam's games on it": "steamapps/x photos/zebra.jpg",
  "Zotero's papers": "zotero.sqlite storage/ABCD1234/zebra.pdf",
  "a client's Documents": "Pictures/x Documents/zebra.txt",
  "backup codes": "Backup codes/zebra.txt",
};

const filesOf = (cases) =>
  Object.entries(cases).flatMap(([kind, files]) =>
    files.split(/ (?!codes)/).map((file) => `${kind}/${file}`),
  );
const zebras = (files) => files.filter((file) => /zebra/i.test(file)).sort();

test("junk stays out, and what only looks like it does not", async () => {
  const own = [...filesOf(OWN), "Documents/zebra.txt"];
  const box = withFiles(...filesOf(JUNK), ...own, "snap/chat/common/zebra.txt", "go/bin/zebra");
  expect((await found(box, "zebra")).sort()).toEqual(zebras(own));
});

test("it stays out when it is in the recent list", async () => {
  const files = [
    "p/node_modules/a/zebra.md",
    "p/site-packages/zebra.txt",
    ".cache/mail/zebra.pdf",
    "zebra.odt.bak",
  ];
  const box = withFiles(...files, ".config/zebra.conf");
  useRecently(box, ...files, ".config/zebra.conf");
  expect(await found(box, "zebra")).toEqual([".config/zebra.conf"]);
});

test("find and a path still reach junk", async () => {
  const box = withFiles("env/pyvenv.cfg", "env/lib/zebra.py");
  expect(await box.names("find zebra")).toEqual(["zebra.py"]);
  expect(await box.names("~/env/lib/zeb")).toEqual(["zebra.py"]);
});

test("a program's own folder is offered, and a marker in Downloads hides nothing", async () => {
  const box = withFiles("Zebra/Zebra.exe", "Zebra/a.dll", "Downloads/CACHEDIR.TAG", "Downloads/zebra.txt");
  expect((await found(box, "zebra")).sort()).toEqual(["Downloads/zebra.txt", "Zebra"]);
});

test("a folder is judged anew when a marker or a .gitignore changes", async () => {
  const box = withFiles("a/b/c/build/zebra 1.txt", "a/b/c/d/zebra 2.txt", "a/b/c/d/zebra 3.txt");
  expect(await found(box, "zebra")).toHaveLength(3);
  box.write("a/b/package.json");
  box.write("a/b/.gitignore", "*2.txt");
  expect(await found(box, "zebra")).toEqual(["a/b/c/d/zebra 3.txt"]);
  box.write("a/b/.gitignore", "zebra 3.txt");
  expect(await found(box, "zebra")).toEqual(["a/b/c/d/zebra 2.txt"]);
});

test.each([
  ["old pc/me", "Desktop/x"],
  ["old pc/me", ".bashrc"],
  ["USB Sicherung", "x"],
])("a copy in %s, beside %s, yields to its original for as long as there is one", async (backup, sign) => {
  const [copy, alone] = [`${backup}/Documents/Tax/zebra.pdf`, `${backup}/Documents/Tax/thesis.pdf`];
  const box = withFiles(["Documents/Tax/zebra.pdf", 2000], copy, alone, `${backup}/${sign}`);
  expect(await found(box, "zebra")).toEqual(["Documents/Tax/zebra.pdf"]);
  expect(await found(box, "tax")).toEqual(["Documents/Tax"]);
  expect(await found(box, "thesis")).toEqual([alone]);
  rmSync(box.path("Documents/Tax/zebra.pdf"));
  expect(await found(box, "zebra")).toEqual([copy]);
  box.write("Papers/zebra.pdf");
  expect(await found(box, "zebra")).toEqual(["Papers/zebra.pdf"]);
});
