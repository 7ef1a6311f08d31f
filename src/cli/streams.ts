/** Blocking reads and writes of the standard streams, so that output never piles up in memory. */
import { fstatSync, readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Tty from "node:tty";
import { codeOf } from "../files/errors.js";
import { printable } from "../report/terminal.js";

export const STDIN = 0,
  STDOUT = 1,
  STDERR = 2;

export function isTerminal(descriptor: number): boolean {
  return (
    fstatSync(descriptor).isCharacterDevice() &&
    (createRequire(import.meta.url)("node:tty") as typeof Tty).isatty(descriptor)
  );
}

export function usesColour(descriptor: number): boolean {
  return isTerminal(descriptor) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** A stream that another program has left non-blocking is waited for. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Returns false once the reader has gone, as `head` does. */
export function write(descriptor: number, data: Uint8Array | string): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
    return true;
  } catch (error) {
    if (codeOf(error) === "EPIPE") return false;
    throw error;
  }
}

export function note(text: string): void {
  write(STDERR, `shmod: ${printable(text)}\n`);
}

export function readAll(descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.alloc(65536);
    const length = patiently(() => readSync(descriptor, chunk));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
  }
}

/** Undefined at the end of the input. */
export function readLine(descriptor: number): string | undefined {
  const byte = Buffer.alloc(1);
  let line = "";
  while (patiently(() => readSync(descriptor, byte)) > 0) {
    if (byte[0] === 10) return line;
    line += byte.toString("latin1");
  }
  return line || undefined;
}
