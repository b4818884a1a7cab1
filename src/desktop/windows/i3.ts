/** i3 stacks tiled windows by their places, so only its own socket tells in which order they were used. */
import { within } from "../../base/time.ts";
import { MessageSocket } from "../../ipc/socket.ts";

const MAGIC = "i3-ipc";
/** After the magic come the length and the type, as 32-bit numbers. */
const HEADER_BYTES = MAGIC.length + 8;
const GET_TREE = 4;
/** The list goes out in a poorer order rather than late. */
const TIMEOUT_MS = 150;

interface Container {
  id: number;
  window: number | null;
  /** The ids of its children, the last focused first. */
  focus: number[];
  nodes: Container[];
  floating_nodes: Container[];
}

/** The X11 windows, workspace by workspace, the last used first. */
export async function focusOrder(socketPath: string): Promise<number[]> {
  const reply = Promise.withResolvers<string>();
  const socket = new MessageSocket(socketPath, {
    consume(bytes) {
      const length = HEADER_BYTES + (bytes.length < HEADER_BYTES ? 0 : bytes.readUInt32LE(MAGIC.length));
      if (bytes.length < length) return 0;
      reply.resolve(bytes.toString("utf8", HEADER_BYTES, length));
      return length;
    },
    onClose: reply.reject,
  });
  socket.write(Buffer.concat([Buffer.from(MAGIC), Buffer.from(Uint32Array.of(0, GET_TREE).buffer)]));
  const tree = await within(TIMEOUT_MS, reply.promise).finally(() => socket.close());
  if (tree === undefined) throw new Error("it did not answer");
  return windowsIn(JSON.parse(tree));
}

function windowsIn({ window, focus, nodes, floating_nodes }: Container): number[] {
  if (window) return [window];
  return [...nodes, ...floating_nodes]
    .sort((a, b) => focus.indexOf(a.id) - focus.indexOf(b.id))
    .flatMap(windowsIn);
}
