// MD5, as in RFC 1321. It is the one digest that every SQL engine has, and serves here only to spread values evenly.

const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const SINES = /* @__PURE__ */ Int32Array.from(
  { length: 64 },
  (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32,
);

/** A function that gives the first 48 bits of the digest of a text in UTF-8. It reuses one buffer. */
export function md5Prefix(): (text: string) => number {
  const encoder = new TextEncoder();
  let bytes = new Uint8Array(0);
  let view = new DataView(bytes.buffer);
  return (text) => {
    if (bytes.length < 3 * text.length + 72) {
      bytes = new Uint8Array(4 * text.length + 128);
      view = new DataView(bytes.buffer);
    }
    const { written } = encoder.encodeInto(text, bytes);
    const end = (Math.floor((written + 8) / 64) + 1) * 64;
    bytes.fill(0, written, end)[written] = 0x80;
    view.setUint32(end - 8, written * 8, true);
    view.setUint32(end - 4, written >>> 29, true);
    const state = [0x67452301, -0x10325477, -0x67452302, 0x10325476];
    for (let block = 0; block < end; block += 64) {
      let [a, b, c, d] = state;
      for (let step = 0; step < 64; step++) {
        const round = step >> 4;
        const mixed =
          round === 0
            ? (b & c) | (~b & d)
            : round === 1
              ? (d & b) | (~d & c)
              : round === 2
                ? b ^ c ^ d
                : c ^ (b | ~d);
        const word = round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step;
        const sum = (a + mixed + SINES[step] + view.getInt32(block + 4 * (word & 15), true)) | 0;
        const shift = SHIFTS[4 * round + (step & 3)];
        a = d;
        d = c;
        c = b;
        b = (b + ((sum << shift) | (sum >>> -shift))) | 0;
      }
      for (const [at, value] of [a, b, c, d].entries()) state[at] = (state[at] + value) | 0;
    }
    view.setInt32(0, state[0], true);
    view.setInt32(4, state[1], true);
    return view.getUint32(0) * 2 ** 16 + view.getUint16(4);
  };
}
