/** Walks a file in execution order, and records its definitions, references and calls. */
import {
  attached,
  commandName,
  enclosing,
  isName,
  literalValue,
  type AndOr,
  type Assignment,
  type Case,
  type CaseArm,
  type Compound,
  type FunctionDefinition,
  type If,
  type List,
  type Node,
  type Parameter,
  type Pipeline,
  type Redirect,
  type SimpleCommand,
  type Statement,
  type Test,
  type TestGroup,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import { recordOptions } from "./builtins.js";
import { recordCall, recordNameTest } from "./calls.js";
import { exitingCommands } from "./exits.js";
import { learnCaseArm, learnChain, learnOutcome, testedParameter } from "./guards.js";
import type { DefinitionKind, FileFlow } from "./model.js";
import { NodeIndex } from "./node-index.js";
import { readsOwnText } from "./own-text.js";
import { isPositional, newScope, Recorder, trackedName } from "./recorder.js";
import type { SourceFile } from "./source-file.js";

export const flowOf = attached(record);

function record(file: SourceFile): FileFlow {
  const { length } = file.text;
  const flow: FileFlow = {
    top: newScope(file, undefined),
    functions: [],
    names: new Map(),
    expansions: [],
    texts: [],
    parameters: new NodeIndex(length),
    indirections: [],
    assignments: new NodeIndex(length),
    calls: new NodeIndex(length),
    commands: new Map(),
    computedCalls: [],
    dispatches: [],
    opaqueCalls: new Set(),
    sourceCalls: [],
    computedWrites: [],
    barewords: new Set(),
    options: new Map(),
  };
  recordOptions(flow.options, /^#!(.*)/.exec(file.text)?.[1]?.split(/\s+/) ?? [], file.tree);
  // Functions are walked where they are defined, which may be before the option is set.
  if (/\blastpipe\b/.test(file.text)) flow.options.set("lastpipe", file.tree);
  const walker = new Walker(new Recorder(flow, flow.top), exitingCommands(file.tree));
  walker.script(file.tree.body);
  walker.finish();
  return flow;
}

function matchesAll({ parts }: Word): boolean {
  return parts.length === 1 && parts[0]?.type === "Literal" && parts[0].value === "*";
}

function replacesShell(statement: Statement): boolean {
  return statement.type === "SimpleCommand" && statement.words.length > 1 && commandName(statement) === "exec";
}

class Walker {
  constructor(
    private readonly recorder: Recorder,
    private readonly exits: (name: string) => boolean,
  ) {}

  finish(): void {
    this.recorder.scope.endTime = this.recorder.time;
  }

  /** What follows the end of a script that reads itself is its data. */
  script({ statements }: List): void {
    let isData = false;
    for (const statement of statements) {
      const wasDead = this.recorder.dead;
      if (!isData) this.walk(statement);
      const ends = (this.recorder.dead && !wasDead) || replacesShell(statement);
      isData ||= ends && readsOwnText(this.recorder.flow);
    }
  }

  list(list: List | undefined): void {
    if (list) for (const statement of list.statements) this.walk(statement);
  }

  walk(node: Statement | List): void {
    switch (node.type) {
      case "SimpleCommand":
        return this.simpleCommand(node);
      case "List":
        return this.list(node);
      case "AndOr":
        return this.andOr(node);
      case "Pipeline":
        return this.pipeline(node);
      case "Background":
      case "Coproc":
        return this.recorder.inSubshell(node.body, this);
      case "FunctionDefinition":
        return this.function(node);
      default:
        this.redirects(node.redirects);
        return node.type === "If" ? this.if(node) : this.compound(node);
    }
  }

  private compound(node: Exclude<Compound, If>): void {
    const { recorder } = this;
    switch (node.type) {
      case "Case":
        return this.case(node);
      case "While":
        return recorder.inLoop(() => {
          this.list(node.condition);
          recorder.endRound(1);
          learnOutcome(recorder, node.condition.statements.at(-1), !node.until);
          this.list(node.body);
        });
      case "For":
        if (!node.words) recorder.scope.arity = Infinity;
        for (const word of node.words ?? []) this.bareword(word);
        return recorder.inLoop(() => {
          recorder.define(node.name, "loop", node);
          this.list(node.body);
        });
      case "ArithmeticFor":
        this.parts(node.expression.parts);
        return recorder.inLoop(() => this.list(node.body));
      case "ArithmeticCommand":
        return this.parts(node.expression.parts);
      case "Conditional":
        return this.test(node.expression);
      case "Group":
        return this.list(node.body);
      case "Subshell":
        return recorder.inSubshell(node.body, this);
    }
  }

  private function(node: FunctionDefinition): void {
    const { flow } = this.recorder;
    const scope = newScope(flow.top.file, node);
    flow.functions.push(scope);
    const walker = new Walker(new Recorder(flow, scope), this.exits);
    walker.walk(node.body);
    walker.finish();
  }

  private pipeline({ commands }: Pipeline): void {
    for (const command of commands) {
      if (commands.length === 1) this.walk(command);
      else if (command === commands.at(-1) && this.recorder.flow.options.has("lastpipe")) this.maybeInSubshell(command);
      else this.recorder.inSubshell(command, this);
    }
  }

  private maybeInSubshell(command: Statement): void {
    this.recorder.perhaps(() => this.walk(command));
  }

  /** Within a run of one operator, each command runs only after all before it, and the run can stop after any. */
  private andOr(chain: AndOr): void {
    const { items, operators } = chain;
    const { recorder } = this;
    if (items[0]) this.walk(items[0]);
    for (let next = 1; next < items.length;) {
      const operator = operators[next - 1];
      const continuesOn = operator === "&&";
      const join = recorder.newJoin();
      recorder.fork();
      for (const first = next; next < items.length && operators[next - 1] === operator; next++) {
        if (!recorder.dead) {
          recorder.fork();
          this.learnSoFar(chain, first, next, !continuesOn);
          recorder.endFork(join);
        }
        this.learnSoFar(chain, first, next, continuesOn);
        this.walk(items[next] as Statement);
      }
      recorder.endFork(join);
      recorder.merge(join);
    }
  }

  /** Within a run, all but the latest outcome have been learnt already. */
  private learnSoFar({ items, operators }: AndOr, first: number, next: number, outcome: boolean): void {
    if (next === first) learnChain(this.recorder, items, operators, next, outcome);
    else learnOutcome(this.recorder, items[next - 1], outcome);
  }

  private if({ clauses, otherwise }: If): void {
    const { recorder } = this;
    this.list(clauses[0]?.condition);
    const join = recorder.newJoin();
    recorder.fork();
    for (const clause of clauses) {
      if (clause !== clauses[0]) this.list(clause.condition);
      const condition = clause.condition.statements.at(-1);
      recorder.fork();
      learnOutcome(recorder, condition, true);
      this.list(clause.body);
      recorder.endFork(join);
      learnOutcome(recorder, condition, false);
    }
    this.list(otherwise);
    recorder.endFork(join);
    recorder.merge(join, !otherwise);
  }

  private case(node: Case): void {
    this.parts(node.subject.parts);
    // Treated as a loop, so that each arm sees what the others set.
    if (node.arms.some((arm) => arm.fallsThrough)) this.recorder.inLoop(() => this.arms(node.arms, undefined), true);
    else this.arms(node.arms, testedParameter(node.subject));
  }

  private arms(arms: CaseArm[], subject: Parameter | undefined): void {
    const { recorder } = this;
    const join = recorder.newJoin();
    let emptyIsHandled = false;
    let exhaustive = false;
    for (const { patterns, body } of arms) {
      for (const pattern of patterns) this.parts(pattern.parts);
      const texts = patterns.map(literalValue);
      recorder.fork();
      if (subject) learnCaseArm(recorder, subject, texts, emptyIsHandled);
      this.list(body);
      recorder.endFork(join);
      emptyIsHandled ||= texts.includes("");
      exhaustive ||= texts.includes("*") && patterns.some(matchesAll);
    }
    if (!exhaustive) recorder.reach(join);
    recorder.merge(join, !exhaustive);
  }

  private test(test: Test | TestGroup): void {
    if (test.type === "TestGroup") for (const item of test.items) this.test(item);
    else {
      for (const operand of test.operands) this.parts(operand.parts);
      recordNameTest(this.recorder, test);
    }
  }

  private redirects(redirects: Redirect[]): void {
    for (const redirect of redirects) {
      this.parts((redirect.heredoc ?? redirect.target).parts);
      if (redirect.descriptor.startsWith("{"))
        this.recorder.define(redirect.descriptor.slice(1, -1), "arithmetic", redirect);
    }
  }

  private simpleCommand(node: SimpleCommand): void {
    const { words } = node;
    for (const word of words) this.parts(word.parts);
    for (const assignment of node.declared) this.assignedWords(assignment);
    if (node.assignments.length > 0) this.assignments(node.assignments, words.length === 0);
    this.redirects(node.redirects);
    if (words.length > 0) recordCall(this.recorder, node, this.exits);
  }

  /** An error in a subscript ends the command, so the assignments after one may not happen. */
  private assignments(assignments: Assignment[], persist: boolean): void {
    let mayHaveFailed = false;
    for (const assignment of assignments) {
      this.assignedWords(assignment);
      if (persist && mayHaveFailed) this.perhapsDefine(assignment.name, "assignment", assignment);
      else if (persist) this.recorder.define(assignment.name, "assignment", assignment);
      mayHaveFailed ||= assignment.subscript !== undefined && assignment.subscript.parts.length > 1;
    }
  }

  private perhapsDefine(name: string, kind: DefinitionKind, node: Node): void {
    this.recorder.perhaps(() => this.recorder.define(name, kind, node));
  }

  /** Inside the operand of another expansion, it may never be reached. */
  private assignDefault(name: string, node: Parameter): void {
    if (enclosing(node, "Parameter")) this.perhapsDefine(name, "default", node);
    else this.recorder.define(name, "default", node);
  }

  private assignedWords(assignment: Assignment): void {
    if (assignment.subscript) this.parts(assignment.subscript.parts);
    if (assignment.name && (assignment.subscript || assignment.elements))
      this.recorder.mark(assignment.name, "array", assignment);
    this.bareword(assignment.value);
    if (!assignment.elements) return;
    for (const element of assignment.elements) {
      if (element.type === "Word") this.bareword(element);
      else this.assignedWords(element);
    }
  }

  private bareword(word: Word): void {
    const text = literalValue(word);
    if (text === undefined) this.parts(word.parts);
    else if (isName(text)) this.recorder.flow.barewords.add(text);
    else this.parts(word.parts);
  }

  private parts(parts: WordPart[]): void {
    const { expansions, texts } = this.recorder.flow;
    for (const part of parts) {
      switch (part.type) {
        case "Parameter":
          expansions.push(part);
          this.parameter(part);
          break;
        case "DoubleQuoted":
          this.parts(part.parts);
          break;
        case "BadParameter":
          expansions.push(part);
          this.parts(part.parts);
          break;
        case "Arithmetic":
          expansions.push(part);
          this.parts(part.expression.parts);
          break;
        case "Substitution":
          expansions.push(part);
          if (part.body) this.recorder.inSubshell(part.body, this);
          break;
        case "ArithmeticName":
          this.recorder.refer(part.name, part);
          if (part.assigned) this.recorder.define(part.name, "arithmetic", part);
          break;
        default:
          texts.push(part);
      }
    }
  }

  private whenFilled(name: string, word: Word | undefined): void {
    const { recorder } = this;
    recorder.fork();
    recorder.learn(name, "filled", recorder.time);
    if (word) this.parts(word.parts);
    recorder.endFork(undefined);
  }

  private parameter(node: Parameter): void {
    const { recorder } = this;
    const { scope } = recorder;
    const name = trackedName(node.name);
    const reference = recorder.refer(name, node);
    recorder.flow.parameters.add(reference, node.start);
    if (name === "#" && enclosing(node, "Word")?.parent?.type === "Assignment") scope.countsArguments = true;
    if (name === "@" || name === "#" || node.prefix === "!") scope.arity = Infinity;
    else if (isPositional(name))
      scope.arity = /^[-+=?]$/.test(node.operator) ? Infinity : Math.max(scope.arity, Number(name));
    if (!node.braced) return;
    if (node.prefix === "!") recorder.flow.indirections.push(reference);
    if (node.subscript) this.parts(node.subscript.parts);
    if (node.operator === "") return;
    if (node.operator === ":+" && !node.prefix && !node.subscript) {
      return this.whenFilled(name, node.operand);
    }
    if (node.operand) this.parts(node.operand.parts);
    if (node.replacement) this.parts(node.replacement.parts);
    if (node.prefix) return;
    if (node.operator.endsWith("=")) this.assignDefault(name, node);
    else if (node.operator === ":?") recorder.learn(name, "filled", recorder.time);
  }
}
