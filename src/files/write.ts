/** Writing files so that each is wholly old or wholly new, and files that must change together do. */
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { exists, native, readBytes } from "./disk.js";
import { causeOf, FileError, orNothing } from "./errors.js";

export interface Replacement {
  /** Canonical, so that writing goes through symbolic links. */
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

interface Staged extends Replacement {
  copy: string;
  /** A rename would break its hard links or change its owner. */
  inPlace: boolean;
}

function stagingPath(path: string, ending: string): string {
  return join(dirname(path), `.${basename(path).slice(-60)}.shmod-${ending}`);
}

/** Removes what a killed process was about to move into place. */
export function discardStaged(path: string, pid: number): void {
  orNothing(() => rmSync(native(stagingPath(path, String(pid))), { force: true }));
}

export function isStagingFile(path: string): boolean {
  return /\.shmod-(pending|\d+)$/.test(path);
}

/** A run that is killed between the files of one conversion leaves these behind, and the next run reports them. */
export function pendingConversion(path: string): FileError | undefined {
  const pending = stagingPath(path, "pending");
  if (!exists(pending)) return undefined;
  return new FileError(
    path,
    `an interrupted run may have applied a conversion in only some of its files; the new text of ${path} is in ${pending}. Check the others, then move that into place or delete it`,
  );
}

function isUnchanged({ path, before, after }: Replacement): boolean {
  const now = readBytes(path);
  // It holds the new text already if it is a hard link to a file just written.
  if (!now.equals(before) && !now.equals(after))
    throw new FileError(path, "changed after it was read, and was left alone; run shmod again");
  return now.equals(before);
}

function stage(replacement: Replacement, ending: string): Staged {
  const { mode, uid, gid, nlink } = statSync(native(replacement.path));
  const copy = stagingPath(replacement.path, ending);
  const descriptor = openSync(native(copy), "wx", 0o600);
  let inPlace = nlink > 1;
  try {
    writeFileSync(descriptor, replacement.after);
    try {
      fchownSync(descriptor, uid, gid);
    } catch {
      inPlace = true;
    }
    // After the owner, since changing that clears the set-user-ID bit.
    if (!inPlace) fchmodSync(descriptor, mode & 0o7777);
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(native(copy), { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  return { ...replacement, copy, inPlace };
}

/** One write covers all the old bytes, so a kill before the truncation leaves the new text and some blank lines. */
function overwrite(path: string, from: Uint8Array, to: Uint8Array): void {
  const descriptor = openSync(native(path), "r+");
  try {
    const padded = Buffer.concat([to, Buffer.alloc(Math.max(0, from.length - to.length), "\n")]);
    try {
      for (let done = 0; done < padded.length;) done += writeSync(descriptor, padded, done, padded.length - done, done);
    } catch (error) {
      writeSync(descriptor, from, 0, from.length, 0);
      ftruncateSync(descriptor, from.length);
      throw error;
    }
    ftruncateSync(descriptor, to.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function commit(staged: Staged): void {
  if (staged.inPlace) overwrite(staged.path, staged.before, staged.after);
  else renameSync(native(staged.copy), native(staged.path));
}

/** Returns the files that could not be put back. */
function rollBack(committed: readonly Staged[]): string[] {
  return committed.flatMap(({ path, before, after }) => {
    try {
      replaceFiles([{ path, before: after, after: before }]);
      return [];
    } catch {
      return [path];
    }
  });
}

/**
 * Replaces all of the files or none. Every new text is on disk before the first file is touched.
 * @throws FileError
 */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const staged: Staged[] = [];
  const committed: Staged[] = [];
  let path = "";
  try {
    for (const replacement of replacements) {
      path = replacement.path;
      staged.push(stage(replacement, replacements.length > 1 ? "pending" : String(process.pid)));
    }
    const due = staged.filter((each) => isUnchanged({ ...each, path: (path = each.path) }));
    for (const each of due) {
      path = each.path;
      commit(each);
      committed.push(each);
    }
  } catch (error) {
    const stuck = rollBack(committed);
    const others = replacements.map((each) => each.path).filter((each) => each !== path);
    const outcome =
      stuck.length > 0
        ? `; a conversion is applied only in ${stuck.join(", ")}, so restore those`
        : others.length > 0
          ? `; ${others.join(", ")} must change with it, and stayed as before`
          : "";
    throw new FileError(
      path,
      (error instanceof FileError ? error.message : `cannot write: ${causeOf(error)}`) + outcome,
    );
  } finally {
    for (const { copy } of staged) rmSync(native(copy), { force: true });
  }
}
