/**
 * The original of each file that `--verify` changes, kept on disk so that even a killed run can be undone. It lies outside
 * the project, where the tests do not see it, and where a repository cannot plant one.
 */
import type * as Crypto from "node:crypto";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { exists, readBytes } from "../files/disk.js";
import { causeOf, orNothing } from "../files/errors.js";
import { discardStaged, replaceFiles } from "../files/write.js";
import { isRunning, startOf } from "./processes.js";

interface Entry {
  /** Absolute. */
  path: string;
  /** Digests of the texts that shmod has put there. Anything else is somebody's work. */
  versions: string[];
}

interface Contents {
  pid: number;
  started: string | undefined;
  files: Entry[];
}

export interface Restoration {
  restored: string[];
  /** Files that stay as they are: why, and where the original is. */
  left: { path: string; why: string; copy: string }[];
}

const INDEX = "journal.json";

export function digest(bytes: Uint8Array | string): string {
  const { createHash } = createRequire(import.meta.url)("node:crypto") as typeof Crypto;
  return createHash("sha256").update(bytes).digest("hex");
}

/** In order of preference. */
function homes(): string[] {
  const { XDG_STATE_HOME, HOME, TMPDIR } = process.env;
  const state = XDG_STATE_HOME || (HOME && join(HOME, ".local/state"));
  return [...(state ? [join(state, "shmod")] : []), join(TMPDIR || "/tmp", `shmod-${process.getuid?.() ?? ""}`)];
}

function isOwnFolder(path: string): boolean {
  const stats = orNothing(() => lstatSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
}

export class Journal {
  private readonly entries: Map<string, Entry>;

  private constructor(
    private readonly folder: string,
    private readonly contents: Contents,
  ) {
    this.entries = new Map(contents.files.map((entry) => [entry.path, entry]));
  }

  static create(): Journal {
    const home = homes().find((each) => {
      orNothing(() => mkdirSync(each, { recursive: true, mode: 0o700 }));
      return isOwnFolder(each);
    });
    if (!home)
      throw new Error(`--verify cannot keep the original files in ${homes().join(" or ")}; set XDG_STATE_HOME`);
    return new Journal(mkdtempSync(join(home, "verify-")), {
      pid: process.pid,
      started: startOf(process.pid),
      files: [],
    });
  }

  /** Those of runs that are at work, or were killed. */
  static existing(): Journal[] {
    const folders = homes()
      .filter(isOwnFolder)
      .flatMap((home) => readdirSync(home).map((name) => join(home, name)));
    return folders.flatMap((folder) => {
      const text = orNothing(() => readBytes(join(folder, INDEX)).toString());
      return text ? new Journal(folder, JSON.parse(text) as Contents) : [];
    });
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The process that is still at work on it. */
  get owner(): number | undefined {
    const { pid, started } = this.contents;
    return isRunning(pid, started) ? pid : undefined;
  }

  private copyOf(index: number): string {
    return join(this.folder, `${index}.original`);
  }

  /** To be called before the files are written. */
  record(changes: readonly { path: string; original: Uint8Array; next: Uint8Array }[]): void {
    for (const { path, original, next } of changes) {
      let entry = this.entries.get(resolve(path));
      if (!entry) {
        writeFileSync(this.copyOf(this.entries.size), original, { flush: true });
        entry = { path: resolve(path), versions: [] };
        this.entries.set(entry.path, entry);
        this.contents.files.push(entry);
      }
      entry.versions.push(digest(next));
    }
    writeFileSync(join(this.folder, "next"), JSON.stringify(this.contents), { flush: true });
    renameSync(join(this.folder, "next"), join(this.folder, INDEX));
  }

  /** Puts back each file that still holds a text of shmod's, other than those `spared`, and closes the journal. */
  restore(spared: (path: string) => string | undefined = () => undefined): Restoration {
    const result: Restoration = { restored: [], left: [] };
    for (const [index, { path, versions }] of this.contents.files.entries()) {
      const copy = this.copyOf(index);
      discardStaged(path, this.contents.pid);
      const [original, now] = [readBytes(copy), orNothing(() => readBytes(path))];
      if (now?.equals(original)) continue;
      const isOurs = now !== undefined && versions.includes(digest(now));
      let why = isOurs ? spared(path) : `it was ${exists(path) ? "changed" : "removed"} meanwhile`;
      try {
        if (now && !why) replaceFiles([{ path, before: now, after: original }]);
      } catch (error) {
        why = causeOf(error);
      }
      if (why) result.left.push({ path, why, copy });
      else result.restored.push(path);
    }
    this.close(result.left.length > 0);
    return result;
  }

  close(keepsCopies = false): void {
    rmSync(join(this.folder, INDEX), { force: true });
    if (!keepsCopies) rmSync(this.folder, { recursive: true, force: true });
  }
}
