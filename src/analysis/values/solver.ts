import type { Solvable } from "../flow/model.js";
import { join, NOTHING, type Value } from "./lattice.js";

export interface Cell {
  /** A file's flow outlives a round if the file does not change, so a cell may be left from another solver. */
  solverId: number;
  value: Value;
  subject: unknown;
  /** Undefined once the value is final. */
  compute: ((subject: never) => Value) | undefined;
  /** Cells to compute again if this one grows. */
  readers: Set<Cell> | undefined;
  queued: boolean;
}

/** Beyond this depth a cell is queued, so a long chain of assignments cannot overflow the stack. */
const MAX_DEPTH = 40;

let solvers = 0;

/** Computes values on demand, once each, and repeats those that depend on themselves until they stop growing. */
export class Solver {
  private readonly id = ++solvers;
  private readonly queue: Cell[] = [];
  private open: Cell[] = [];
  private current: Cell | undefined = undefined;
  private readUnfinished = false;
  private depth = 0;

  solve<Subject extends Solvable>(subject: Subject, compute: (subject: Subject) => Value): Value {
    const cell = subject.cell as Cell | undefined;
    return cell?.solverId === this.id ? this.read(cell) : this.start((subject.cell = this.newCell(subject, compute)));
  }

  /** For a subject without room, whose cell is kept in `cells`. */
  solveIn<Subject>(cells: Map<unknown, Cell>, subject: Subject, compute: (subject: Subject) => Value): Value {
    let cell = cells.get(subject);
    if (cell) return this.read(cell);
    cells.set(subject, (cell = this.newCell(subject, compute)));
    return this.start(cell);
  }

  private newCell(subject: unknown, compute: Cell["compute"]): Cell {
    return { solverId: this.id, value: NOTHING, subject, compute, readers: undefined, queued: false };
  }

  private start(cell: Cell): Value {
    if (this.depth >= MAX_DEPTH) this.enqueue(cell);
    else if (this.evaluate(cell)) cell.compute = undefined;
    if (cell.compute) this.open.push(cell);
    if (!this.current && this.open.length > 0) this.drain();
    return this.read(cell);
  }

  private read(cell: Cell): Value {
    if (cell.compute && this.current) {
      (cell.readers ??= new Set()).add(this.current);
      this.readUnfinished = true;
    }
    return cell.value;
  }

  /** Returns whether everything that the cell read was final. */
  private evaluate(cell: Cell): boolean {
    const { current, readUnfinished } = this;
    this.current = cell;
    this.readUnfinished = false;
    this.depth++;
    const value = join(cell.value, cell.compute?.(cell.subject as never) ?? NOTHING);
    const final = !this.readUnfinished;
    this.depth--;
    this.current = current;
    this.readUnfinished = readUnfinished;
    if (value !== cell.value) {
      cell.value = value;
      if (cell.readers) this.enqueueAll(cell.readers);
    }
    return final;
  }

  private enqueueAll(cells: Set<Cell>): void {
    for (const cell of cells) this.enqueue(cell);
  }

  private enqueue(cell: Cell): void {
    if (!cell.queued) this.queue.push(cell);
    cell.queued = true;
  }

  private drain(): void {
    // First in, first out: a cell with many inputs then waits for them all, instead of running once for each.
    for (const cell of this.queue) {
      cell.queued = false;
      this.evaluate(cell);
    }
    this.queue.length = 0;
    for (const cell of this.open) cell.compute = cell.readers = undefined;
    this.open = [];
  }
}
