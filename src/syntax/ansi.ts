const NAMED: Record<string, string> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "?": "?",
};

/** The value of the text between the quotes of `$'…'`. */
export function decodeAnsi(text: string): string {
  return text.replace(
    /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|c.|.)/gs,
    (whole, body: string) => {
      if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8) & 0xff);
      if (body.length === 1) return NAMED[body] ?? whole;
      if (body.startsWith("c")) return String.fromCharCode(body.charCodeAt(1) & 0x1f);
      const code = parseInt(body.slice(1), 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}
