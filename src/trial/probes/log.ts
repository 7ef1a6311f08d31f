/** The folder in which probes leave their marks, and what those say. */
import { chmodSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { append, cached } from "../../collections.js";
import type { Observations, Shape, Sighting } from "../../engine/observation/model.js";
import { causeOf, orNothing } from "../../files/errors.js";
import { MARKS } from "./code.js";
import type { Place } from "./place.js";

interface Probe {
  path: string;
  offset: number;
  place: Place;
  optional: string | undefined;
}

/** Needs no quotes in a probe, whatever surrounds that. */
const PLAIN_PATH = /^\/[\w/.-]*$/;
const ENTRY = /^(\d+)\.([a-z]*)$/;
const SHAPES: readonly Shape[] = ["whole", "vanished", "split", "globbed", "trimmed"];

/** One time that a site was reached. */
function sightingFrom(marks: string, place: Place): Sighting {
  const has = (name: keyof typeof MARKS): boolean => marks.includes(MARKS[name]);
  if (marks === "") return { shapes: ["whole"], differences: [] };
  const shapes = SHAPES.filter((shape) => shape !== "whole" && has(shape) && !(shape === "trimmed" && has("split")));
  const isEcho = place === "echo" || place === "lone echo";
  const cannotMatter = (shape: Shape): boolean => {
    if (place === "ignored" || has("excused")) return true;
    // bash takes no word, or several, for an error, and other shells do not split there.
    if (place === "redirection") return shape === "split" || shape === "vanished";
    if (shape === "vanished") return place === "lone echo";
    if (shape !== "split") return false;
    return isEcho ? !has("trimmed") && !has("startsWithOption") : has("tearsPath") && !has("startsWithOption");
  };
  return { shapes, differences: shapes.filter((shape) => !cannotMatter(shape)) };
}

export class ProbeLog {
  private readonly probes: Probe[] = [];

  /** `folder` is where the scripts will find it, and has a plain absolute path. */
  constructor(readonly folder: string) {}

  /** A script may run as another user, so anybody can add a file to it, and only its owner can list or remove them. */
  static create(): ProbeLog {
    const { TMPDIR = "" } = process.env;
    const home = PLAIN_PATH.test(TMPDIR) ? TMPDIR : "/tmp";
    try {
      const folder = mkdtempSync(join(home, "shmod-probes-"));
      chmodSync(folder, 0o1733);
      return new ProbeLog(folder);
    } catch (cause) {
      throw new Error(`--observe cannot make its log in ${home}: ${causeOf(cause)}; set TMPDIR`, { cause });
    }
  }

  /** Returns the start of the paths of its marks. */
  add(probe: Probe): string {
    return join(this.folder, `${this.probes.push(probe) - 1}.`);
  }

  /** A probe cannot say that it failed to log, so a log that takes no more files may lack the ones that count. */
  private entries(): string[] {
    try {
      mkdtempSync(join(this.folder, "end-"));
      return readdirSync(this.folder);
    } catch (cause) {
      throw new Error(`the log of --observe, ${this.folder}, may be incomplete: ${causeOf(cause)}`, { cause });
    }
  }

  read(): Observations {
    const marksByProbe = new Map<number, string[]>();
    for (const entry of this.entries()) {
      const [, probe, marks] = ENTRY.exec(entry) ?? [];
      if (marks !== undefined) append(marksByProbe, Number(probe), marks);
    }
    const observations = new Map<string, Map<number, Sighting>>();
    for (const [index, { path, offset, place, optional }] of this.probes.entries()) {
      const times = (marksByProbe.get(index) ?? []).map((marks) => sightingFrom(marks, place));
      const all = (field: "shapes" | "differences"): Shape[] =>
        SHAPES.filter((shape) => times.some((time) => time[field].includes(shape)));
      const sighting = { shapes: all("shapes"), differences: all("differences"), optional };
      cached(observations, path, () => new Map<number, Sighting>()).set(offset, sighting);
    }
    return observations;
  }

  remove(): void {
    orNothing(() => rmSync(this.folder, { recursive: true, force: true }));
  }
}
