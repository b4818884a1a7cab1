// The smallest frontend: prints the rows for a text, and activates one if its number is given too.
import { startLauncher } from "pop-launcher/client";

const [text = "", choice] = process.argv.slice(2);
const launcher = startLauncher();

try {
  // As JSON, so that a row cannot send control characters to the terminal.
  for (const { id, name } of await launcher.search(text)) console.log(id, JSON.stringify(name));
  if (choice !== undefined) {
    // A DesktopEntry is the frontend's to launch; plugins start everything else themselves.
    console.log(JSON.stringify((await launcher.activate(Number(choice))) ?? "no answer"));
  }
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
} finally {
  await launcher.exit();
}
