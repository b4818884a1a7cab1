/**
 * The Rust original's key for a row: SipHash-1-3, with a zero key, of its name and the byte 0xFF.
 * Each 64-bit word is a pair of 32-bit halves, low first, since BigInt is too slow for a keystroke.
 */

/** "somepseudorandomlygeneratedbytes", as the words v0 to v3. */
const INITIAL_STATE = [
  0x70736575, 0x736f6d65, 0x6e646f6d, 0x646f7261, 0x6e657261, 0x6c796765, 0x79746573, 0x74656462,
];
const [V0, V1, V2, V3] = [0, 2, 4, 6];
const MAX_REMEMBERED = 20_000;

const state = new Uint32Array(INITIAL_STATE.length);
const remembered = new Map<string, string>();

/** The hash in decimal, as the original writes it. */
export function nameHash(name: string): string {
  let hash = remembered.get(name);
  if (hash === undefined) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    hash = sipHash13(name).toString();
    remembered.set(name, hash);
  }
  return hash;
}

function sipHash13(name: string): bigint {
  const length = Buffer.byteLength(name) + 1;
  const message = Buffer.alloc(length - (length % 8) + 8);
  message.write(name);
  message[length - 1] = 0xff;
  message[message.length - 1] = length;
  state.set(INITIAL_STATE);
  for (let at = 0; at < message.length; at += 8) {
    const low = message.readUInt32LE(at);
    const high = message.readUInt32LE(at + 4);
    xor(V3, low, high);
    round();
    xor(V0, low, high);
  }
  xor(V2, 0xff, 0);
  for (let i = 0; i < 3; i++) round();
  for (const word of [V1, V2, V3]) xor(V0, half(word), half(word + 1));
  return (BigInt(half(V0 + 1)) << 32n) | BigInt(half(V0));
}

function round(): void {
  mix(V0, V1, 13);
  swapHalves(V0);
  mix(V2, V3, 16);
  mix(V0, V3, 21);
  mix(V2, V1, 17);
  swapHalves(V2);
}

/** `a += b; b = rotateLeft(b, bits) ^ a` */
function mix(a: number, b: number, bits: number): void {
  const low = half(b);
  const high = half(b + 1);
  const sum = half(a) + low;
  state[a] = sum;
  state[a + 1] = half(a + 1) + high + (sum > 0xffffffff ? 1 : 0);
  state[b] = (low << bits) | (high >>> (32 - bits));
  state[b + 1] = (high << bits) | (low >>> (32 - bits));
  xor(b, half(a), half(a + 1));
}

function swapHalves(word: number): void {
  const low = half(word);
  state[word] = half(word + 1);
  state[word + 1] = low;
}

function xor(word: number, low: number, high: number): void {
  state[word] = half(word) ^ low;
  state[word + 1] = half(word + 1) ^ high;
}

function half(at: number): number {
  return state[at] ?? 0;
}
