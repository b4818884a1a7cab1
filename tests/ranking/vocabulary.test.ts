/** A slip in the vocabulary's files would otherwise only show as a word that finds nothing. */
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { LISTS, readVocabulary } from "../../src/ranking/vocabulary/vocabulary.ts";
import { ROOT } from "../support/sandbox.ts";

const linesOf = (name) =>
  readFileSync(`${ROOT}/src/ranking/vocabulary/${name}.txt`, "utf8")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"));
const titlesOf = (name) => linesOf(name).filter((line) => line.startsWith("["));

test.each([
  ["topics", LISTS.join("|")],
  ["translations", "[a-z]{2,3}(_[A-Z]{2})?"],
])("every line of %s.txt is a title or a list", (name, keys) => {
  const item = "[^,\\s]([^,]*[^,\\s])?";
  const form = new RegExp(`^(\\[.+\\]|(${keys}): ${item}(, ${item})*)$`);
  expect(linesOf(name).filter((line) => !form.test(line))).toEqual([]);
  expect(titlesOf(name)).toEqual([...new Set(titlesOf(name))]);
});

test("every translation has its topic, and every topic a clue", () => {
  expect(titlesOf("topics")).toEqual(expect.arrayContaining(titlesOf("translations")));
  expect(readVocabulary(["en"]).filter((topic) => topic.for.length === 0)).toEqual([]);
});

/** The additional categories of the Desktop Menu Specification, but those that name a toolkit or a desktop. */
const CATEGORIES =
  `Building Debugger IDE GUIDesigner Profiling RevisionControl Translation Calendar ContactManagement
  Database Dictionary Chart Email Finance FlowChart PDA ProjectManagement Presentation Spreadsheet WordProcessor
  2DGraphics VectorGraphics RasterGraphics 3DGraphics Scanning OCR Photography Publishing Viewer TextTools
  DesktopSettings HardwareSettings Printing PackageManager Dialup InstantMessaging Chat IRCClient Feed FileTransfer
  HamRadio News P2P RemoteAccess Telephony TelephonyTools VideoConference WebBrowser WebDevelopment Midi Mixer
  Sequencer Tuner TV AudioVideoEditing Player Recorder DiscBurning ActionGame AdventureGame ArcadeGame BoardGame
  BlocksGame CardGame KidsGame LogicGame RolePlaying Shooter Simulation SportsGame StrategyGame Art Construction
  Music Languages ArtificialIntelligence Astronomy Biology Chemistry ComputerScience DataVisualization Economy
  Electricity Geography Geology Geoscience History Humanities ImageProcessing Literature Maps Math NumericalAnalysis
  MedicalSoftware Physics Robotics Spirituality Sports ParallelComputing Amusement Archiving Compression Electronics
  Emulator Engineering FileTools FileManager TerminalEmulator Filesystem Monitor Security Accessibility Calculator
  Clock TextEditor Documentation`.split(/\s+/);

test("each category of the menu specification is a clue, and no other is", () => {
  const clues = readVocabulary(["en"]).flatMap((topic) => [...topic.for, ...topic.also, ...topic.not]);
  const used = new Set(clues.flatMap((clue) => clue.split(" + ")).filter((sign) => /^\d?[A-Z]/.test(sign)));
  const main =
    "Audio Video Development Education Game Graphics Network Office Science Settings System Utility";
  expect([...used].sort()).toEqual([...CATEGORIES, ...main.split(" "), "Core", "Screensaver"].sort());
});
