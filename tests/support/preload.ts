import { afterEach } from "bun:test";
import { cleanUp } from "./sandbox.ts";

afterEach(cleanUp);

// Every sandbox names this proxy, so a request for a site's icon ends here and never leaves the machine.
const proxy = Bun.listen({
  hostname: "127.0.0.1",
  port: 0,
  socket: { open: (socket) => socket.terminate(), data() {} },
});
proxy.unref();
process.env.SANDBOX_PROXY = `http://127.0.0.1:${proxy.port}`;
