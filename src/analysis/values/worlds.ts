/** Each entry script is a world of its own: two scripts that share a library do not share their variables. */
import { cached } from "../../collections.js";
import type { Node } from "../../syntax/index.js";
import type { SourceFile } from "../flow/source-file.js";
import { Program } from "../program/program.js";
import { World } from "../program/world.js";
import { Values } from "./index.js";

export class WorldValues {
  /** For all files together. What holds here holds in every world, so it serves the lines of a shared library. */
  readonly whole: Values;
  private readonly byWorld = new Map<World, Values>();
  private readonly isOneWorld: boolean;

  constructor(
    private readonly program: Program,
    private readonly declared: Values["declared"],
  ) {
    this.whole = new Values(program, declared);
    this.isOneWorld = program.files.every(
      (file) => program.worldOf(file) === program.worldOf(program.files[0] as SourceFile),
    );
  }

  at(node: Node): Values {
    const file = this.isOneWorld ? undefined : this.program.flowAt(node)?.top.file;
    return file ? this.of(this.program.worldOf(file)) : this.whole;
  }

  /** For a question about several nodes. */
  around(nodes: readonly Node[]): Values {
    const [first] = nodes;
    const values = first ? this.at(first) : this.whole;
    return values === this.whole || nodes.every((node) => values.program.flowAt(node)) ? values : this.whole;
  }

  private of(world: World): Values {
    if (world.isUnion) return this.whole;
    return cached(this.byWorld, world, () => new Values(this.program.restrictedTo(world), this.declared));
  }
}
