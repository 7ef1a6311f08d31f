/**
 * Finding the fixes that make the command fail. The fixes stand in a row, the least suspect first. The search keeps a
 * set that is known to pass, and halves its way to the first fix that this set cannot take. Of two fixes that fail only
 * together, that blames the more suspect, and the other stays.
 */
import { append } from "../collections.js";
import type { Verdict } from "./command.js";
import type { Fix } from "./fixes.js";

export type Trial = (chosen: ReadonlySet<Fix>) => Promise<Verdict>;

/** Each fix to back out, with the run that it failed. */
export type Culprits = Map<Fix, Verdict>;

/** The command seems to fail with any fix at all. */
export interface Rejection {
  tried: number;
  failure: Verdict;
}

/** With no more culprits than this, each is tried as the only one. */
const FEW = 4;
/** After this many culprits side by side, so many of the remaining fixes are sampled, if there are at least twice that. */
const STREAK = 3,
  SAMPLES = 6;

/** `trial` may answer from memory, and `retrial` runs the command again. */
export async function findCulprits(fixes: readonly Fix[], trial: Trial, retrial: Trial): Promise<Culprits | Rejection> {
  const culprits: Culprits = new Map();
  const before = (end: number): Fix[] => fixes.slice(0, end).filter((fix) => !culprits.has(fix));
  const upTo = (end: number): Promise<Verdict> => trial(new Set(before(end)));
  // At first all that is left is tried at once. Where culprits keep coming, the step is the gap between the last two.
  let [settled, step, previous, streak] = [0, Infinity, -1, 0];
  while (settled < fixes.length) {
    const end = Math.min(fixes.length, settled + step);
    if ((await upTo(end)).passed) {
      [settled, step] = [end, step * 2];
      continue;
    }
    const index = await firstFailing(fixes, settled, end, upTo);
    settled = index + 1;
    // One failure may be chance.
    const failure = await retrial(new Set(before(settled)));
    if (failure.passed) continue;
    culprits.set(fixes[index] as Fix, failure);
    streak = index === previous + 1 ? streak + 1 : 1;
    [step, previous] = [culprits.size > 2 || streak > 1 ? index - previous : Infinity, index];
    if (streak === STREAK && (await rejectsSamples(before(settled), fixes.slice(settled), trial)))
      return { tried: STREAK + SAMPLES, failure };
  }
  return acquit(fixes, culprits, trial);
}

/** Tries fixes from all over the rest, one at a time. */
async function rejectsSamples(passing: readonly Fix[], rest: readonly Fix[], trial: Trial): Promise<boolean> {
  if (rest.length < 2 * SAMPLES) return false;
  for (let count = SAMPLES; count > 0; count--) {
    const sample = rest[Math.floor((count * rest.length) / SAMPLES) - 1] as Fix;
    if ((await trial(new Set([...passing, sample]))).passed) return false;
  }
  return true;
}

/** The fixes before `passing` pass, and those before `failing` fail. */
async function firstFailing(
  fixes: readonly Fix[],
  passing: number,
  failing: number,
  upTo: (end: number) => Promise<Verdict>,
): Promise<number> {
  if (failing - passing === 1) return passing;
  const cut = cutBetween(fixes, passing, failing);
  return (await upTo(cut)).passed ? firstFailing(fixes, cut, failing, upTo) : firstFailing(fixes, passing, cut, upTo);
}

/** Before the most suspect class; else between two files, near the middle; else in the middle. */
function cutBetween(fixes: readonly Fix[], start: number, end: number): number {
  const cuts = Array.from({ length: end - start - 1 }, (_, index) => start + 1 + index);
  const between = (field: "suspicion" | "path"): number[] =>
    cuts.filter((at) => fixes[at - 1]?.[field] !== fixes[at]?.[field]);
  const middle = (start + end) >> 1;
  const [nearest] = between("path").sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  return between("suspicion").at(-1) ?? nearest ?? middle;
}

/** A fix can fail for want of a later one, as quotes on `mkdir $dir` do without those on `cd $dir`. Such sets go back in. */
async function acquit(fixes: readonly Fix[], culprits: Culprits, trial: Trial): Promise<Culprits> {
  const accused = [...culprits.keys()];
  const bySubject = new Map<string, Fix[]>();
  for (const fix of accused) append(bySubject, `${fix.path}\0${fix.subject}`, fix);
  const alike = [...bySubject.values()].filter(({ length }) => length > 1);
  const allButOne = accused.length <= FEW ? accused.map((one) => accused.filter((fix) => fix !== one)).reverse() : [];
  for (const set of [...allButOne, ...alike]) {
    if (set.length === 0 || set.length === culprits.size || !set.every((fix) => culprits.has(fix))) continue;
    const { passed } = await trial(new Set(fixes.filter((fix) => !culprits.has(fix) || set.includes(fix))));
    if (passed) for (const fix of set) culprits.delete(fix);
  }
  return culprits;
}
