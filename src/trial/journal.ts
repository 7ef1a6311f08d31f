/**
 * The original of each file that a trial changes, kept on disk so that even a killed run can be undone. It lies outside
 * the project, where the tests do not see it, and where a repository cannot plant one. A file is pending for as long as
 * its original is there, so settling one takes no space on a full disk.
 */
import type * as Crypto from "node:crypto";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { exists, readBytes } from "../files/disk.js";
import { causeOf, orNothing } from "../files/errors.js";
import { committedBytes } from "../files/git.js";
import { discardStaged, replaceFiles } from "../files/write.js";
import { withoutProbes } from "./probes/code.js";
import { isRunning, startOf } from "./processes.js";
import { holdsLinesOf, undoneAroundEdits } from "./undo.js";

interface Entry {
  /** Absolute. */
  path: string;
  /** Digests of the texts that shmod has put there. Anything else is somebody's work. */
  versions: string[];
  /** The files with which it shares a conversion. */
  partners?: string[];
}

/** Format 1 has none of the optional fields, and no copy of the latest text. */
interface Contents {
  pid: number;
  started: string | undefined;
  holds?: "fixes" | "probes";
  files: Entry[];
}

export interface Restoration {
  restored: string[];
  /** Those of the restored that keep somebody's edits. */
  edited: string[];
  /** Files that stay as they are: why, where the original is, and whether `--restore` will try again. */
  left: { path: string; why: string; copy: string; isPending: boolean }[];
}

type Plan = { before: Buffer; after: Buffer; isEdited: boolean } | { why: string; isPending: boolean };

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
  private readonly indexes: Map<string, number>;

  private constructor(
    private readonly folder: string,
    private readonly contents: Contents,
  ) {
    this.indexes = new Map(contents.files.map(({ path }, index) => [path, index]));
  }

  static create(holds: "fixes" | "probes"): Journal {
    for (const home of homes()) {
      orNothing(() => mkdirSync(home, { recursive: true, mode: 0o700 }));
      const folder = isOwnFolder(home) && orNothing(() => mkdtempSync(join(home, "verify-")));
      if (folder) return new Journal(folder, { pid: process.pid, started: startOf(process.pid), holds, files: [] });
    }
    throw new Error(`cannot keep the original files in ${homes().join(" or ")}; set XDG_STATE_HOME`);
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

  get holds(): "fixes" | "probes" {
    return this.contents.holds ?? "fixes";
  }

  get pending(): string[] {
    return [...this.indexes.keys()].filter((path) => exists(this.copyOf(path, "original")));
  }

  /** The process that is still at work on it. */
  get owner(): number | undefined {
    const { pid, started } = this.contents;
    return isRunning(pid, started) ? pid : undefined;
  }

  private entryOf(path: string): Entry {
    return this.contents.files[this.indexes.get(path) as number] as Entry;
  }

  private copyOf(path: string, kind: "original" | "latest" | "kept"): string {
    return join(this.folder, `${this.indexes.get(path)}.${kind}`);
  }

  private keep(file: string, data: Uint8Array | string): void {
    try {
      writeFileSync(join(this.folder, "next"), data, { flush: true });
      renameSync(join(this.folder, "next"), file);
    } catch (cause) {
      throw new Error(`cannot keep the original files in ${this.folder}: ${causeOf(cause)}`, { cause });
    }
  }

  /** To be called before the files are written. */
  record(
    changes: readonly { path: string; original: Uint8Array; next: Uint8Array; partners: readonly string[] }[],
  ): void {
    for (const { path: given, original, next, partners } of changes) {
      const path = resolve(given);
      if (!this.indexes.has(path)) {
        this.indexes.set(path, this.contents.files.push({ path, versions: [] }) - 1);
        this.keep(this.copyOf(path, "original"), original);
      }
      const entry = this.entryOf(path);
      entry.versions.push(digest(next));
      entry.partners = [...new Set([...(entry.partners ?? []), ...partners.map((each) => resolve(each))])];
      if (this.holds === "fixes") this.keep(this.copyOf(path, "latest"), next);
    }
    this.keep(join(this.folder, INDEX), JSON.stringify(this.contents));
  }

  /** Forgets the files that are back already, and fixes that the user has since made their own by a commit. */
  forgetSettled(): void {
    for (const path of this.pending) {
      const original = readBytes(this.copyOf(path, "original"));
      const committed = this.holds === "fixes" ? committedBytes(path) : undefined;
      const isAdopted = committed !== undefined && !committed.equals(original) && this.holdsFixes(path, committed);
      if (isAdopted || orNothing(() => readBytes(path))?.equals(original)) this.settle(path);
    }
    this.closeIfSettled();
  }

  private holdsFixes(path: string, bytes: Buffer): boolean {
    if (this.entryOf(path).versions.includes(digest(bytes))) return true;
    const latest = orNothing(() => readBytes(this.copyOf(path, "latest")));
    return latest !== undefined && holdsLinesOf(readBytes(this.copyOf(path, "original")), latest, bytes);
  }

  private planFor(path: string): Plan {
    const [original, now] = [readBytes(this.copyOf(path, "original")), orNothing(() => readBytes(path))];
    if (!now)
      return exists(path)
        ? { why: "it cannot be read", isPending: true }
        : { why: "it was removed meanwhile", isPending: false };
    const isOurs = now.equals(original) || this.entryOf(path).versions.includes(digest(now));
    const latest = isOurs ? undefined : orNothing(() => readBytes(this.copyOf(path, "latest")));
    const after = isOurs
      ? original
      : this.holds === "probes"
        ? withoutProbes(now)
        : latest && undoneAroundEdits(original, latest, now);
    if (after) return { before: now, after, isEdited: !after.equals(original) };
    return { why: "it was changed meanwhile", isPending: this.holdsFixes(path, now) };
  }

  /** A conversion goes out of all its files or of none. */
  private plansFor(isAsked: (path: string) => boolean): Map<string, Plan> {
    const { pending } = this;
    const plans = new Map(pending.filter(isAsked).map((path) => [path, this.planFor(path)]));
    const staying = new Set(pending.filter((path) => !plans.has(path) || "why" in (plans.get(path) as Plan)));
    for (const path of staying) {
      for (const partner of this.entryOf(path).partners ?? []) {
        if (staying.has(partner) || !plans.has(partner)) continue;
        plans.set(partner, { why: `it shares a conversion with ${path}`, isPending: true });
        staying.add(partner);
      }
    }
    return plans;
  }

  /** Takes shmod's changes out of the files. The journal lasts until none is pending. */
  restore(isAsked: (path: string) => boolean = () => true): Restoration {
    const result: Restoration = { restored: [], edited: [], left: [] };
    const leave = (path: string, why: string, isPending: boolean): void => {
      const copy = this.copyOf(path, isPending ? "original" : "kept");
      if (!isPending) renameSync(this.copyOf(path, "original"), copy);
      result.left.push({ path, why, copy, isPending });
    };
    for (const [path, plan] of this.plansFor(isAsked)) {
      discardStaged(path, this.contents.pid);
      if ("why" in plan) {
        leave(path, plan.why, plan.isPending);
        continue;
      }
      try {
        if (!plan.before.equals(plan.after)) {
          replaceFiles([{ path, ...plan }]);
          result.restored.push(path);
        }
        if (plan.isEdited) result.edited.push(path);
        this.settle(path);
      } catch (error) {
        leave(path, causeOf(error), true);
      }
    }
    this.closeIfSettled();
    return result;
  }

  private settle(path: string): void {
    discardStaged(path, this.contents.pid);
    for (const kind of ["original", "latest"] as const) rmSync(this.copyOf(path, kind), { force: true });
  }

  private closeIfSettled(): void {
    if (this.pending.length === 0) this.close();
  }

  /** The original of a file that could not be restored outlasts the journal. */
  close(): void {
    rmSync(join(this.folder, INDEX), { force: true });
    const keepsCopies = [...this.indexes.keys()].some((path) => exists(this.copyOf(path, "kept")));
    if (!keepsCopies) rmSync(this.folder, { recursive: true, force: true });
  }
}
