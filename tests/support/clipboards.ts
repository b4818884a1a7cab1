/** A display with a clipboard, and managers of it, for a sandbox. */
import { startBus } from "./desktops.ts";
import { Frontend } from "./frontend.ts";
import { onCleanUp, ROOT, which } from "./sandbox.ts";

/** A stand-in with that D-Bus interface. Its `next()` gives each call that sets the clipboard. */
export async function clipboardService(box, name, texts = []) {
  await startBus(box);
  const argv = [
    which("python3"),
    `${ROOT}/tests/fixtures/clipboard_services.py`,
    name,
    JSON.stringify(texts),
  ];
  const peer = new Frontend(argv, { env: box.env, strict: false });
  onCleanUp(() => peer.end());
  await peer.next();
  return peer;
}

/** Starts an X server. What holds its clipboard ends with it. */
export async function xClipboard(box) {
  const server = box.spawn([which("Xvfb"), "-displayfd", "1", "-noreset", "-nolisten", "tcp"], {
    env: { PATH: "/usr/bin:/bin" },
  });
  onCleanUp(() => {
    server.kill();
    return server.exited;
  });
  box.env.DISPLAY = `:${Number(Buffer.from((await server.stdout.getReader().read()).value))}`;
  const xclip = [which("xclip"), "-selection", "clipboard"];
  return {
    paste: () => box.spawn([...xclip, "-o"]).stdout.text(),
    copy: (text) => box.spawn(xclip, { stdin: Buffer.from(text), stdout: "ignore" }).exited,
  };
}
