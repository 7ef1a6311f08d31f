/** Walks a file in execution order, and records its definitions, references and calls. */
import {
  attached,
  commandName,
  isName,
  literalValue,
  type AndOr,
  type Assignment,
  type Case,
  type FunctionDefinition,
  type If,
  type List,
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
import { append } from "../collections.js";
import type { SourceFile } from "../source-file.js";
import { recordBuiltin, recordOptions, setsVariables } from "./builtins.js";
import { exitingCommands } from "./exits.js";
import { learnCaseArm, learnChain, learnOutcome } from "./guards.js";
import type { Call, FileFlow } from "./model.js";
import { isPositional, newJoin, newScope, Recorder, trackedName } from "./recorder.js";

export const flowOf = attached(record);

function record(file: SourceFile): FileFlow {
  const flow: FileFlow = {
    top: newScope(file, undefined),
    functions: [],
    definitions: new Map(),
    references: new Map(),
    expansions: [],
    parameters: new Map(),
    calls: new Map(),
    attributes: new Map(),
    prefixed: new Map(),
    computedWrites: [],
    barewords: new Set(),
    options: new Map(),
  };
  recordOptions(flow.options, /^#!(.*)/.exec(file.text)?.[1]?.split(/\s+/) ?? [], file.tree);
  const walker = new Walker(new Recorder(flow, flow.top), exitingCommands(file.tree));
  walker.list(file.tree.body);
  walker.finish();
  return flow;
}

class Walker {
  constructor(
    private readonly recorder: Recorder,
    private readonly exits: (name: string) => boolean,
  ) {}

  finish(): void {
    this.recorder.scope.endTime = this.recorder.time;
  }

  list(list: List | undefined): void {
    if (list) for (const statement of list.statements) this.statement(statement);
  }

  private statement(node: Statement): void {
    if (node.type === "SimpleCommand") this.simpleCommand(node);
    else this.compound(node);
  }

  private compound(node: Exclude<Statement, SimpleCommand>): void {
    const { recorder } = this;
    if ("redirects" in node) this.redirects(node.redirects);
    switch (node.type) {
      case "AndOr":
        return this.andOr(node);
      case "Pipeline":
        return this.pipeline(node);
      case "If":
        return this.if(node);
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
        return this.subshell(node.body);
      case "Background":
      case "Coproc":
        return recorder.inSubshell(() => this.statement(node.body));
      case "FunctionDefinition":
        return this.function(node);
    }
  }

  private subshell(body: List | undefined): void {
    this.recorder.inSubshell(() => this.list(body));
  }

  private function(node: FunctionDefinition): void {
    const { flow } = this.recorder;
    const scope = newScope(flow.top.file, node);
    flow.functions.push(scope);
    const walker = new Walker(new Recorder(flow, scope), this.exits);
    walker.statement(node.body);
    walker.finish();
  }

  private pipeline({ commands }: Pipeline): void {
    for (const command of commands) {
      if (commands.length === 1) this.statement(command);
      else this.recorder.inSubshell(() => this.statement(command));
    }
  }

  /** Within a run of one operator, each command runs only after all before it, and the run can stop after any. */
  private andOr({ items, operators }: AndOr): void {
    const { recorder } = this;
    if (items[0]) this.statement(items[0]);
    for (let next = 1; next < items.length;) {
      const operator = operators[next - 1];
      const continuesOn = operator === "&&";
      const join = newJoin();
      recorder.fork(join, () => {
        for (const first = next; operators[next - 1] === operator; next++) {
          const learn = (outcome: boolean): void =>
            next === first
              ? learnChain(recorder, items, operators, next, outcome)
              : learnOutcome(recorder, items[next - 1], outcome);
          if (!recorder.dead) recorder.fork(join, () => learn(!continuesOn));
          learn(continuesOn);
          const item = items[next];
          if (item) this.statement(item);
        }
      });
      recorder.merge(join);
    }
  }

  private if({ clauses, otherwise }: If): void {
    const { recorder } = this;
    const join = newJoin();
    this.list(clauses[0]?.condition);
    recorder.fork(join, () => {
      for (const clause of clauses) {
        if (clause !== clauses[0]) this.list(clause.condition);
        const condition = clause.condition.statements.at(-1);
        recorder.fork(join, () => {
          learnOutcome(recorder, condition, true);
          this.list(clause.body);
        });
        learnOutcome(recorder, condition, false);
      }
      this.list(otherwise);
    });
    recorder.merge(join);
  }

  private case({ subject, arms }: Case): void {
    const { recorder } = this;
    const join = newJoin();
    const fallsThrough = arms.some((arm) => arm.fallsThrough);
    let [emptyIsHandled, exhaustive] = [false, false];
    this.parts(subject.parts);
    const walkArms = (): void => {
      for (const { patterns, body } of arms) {
        for (const pattern of patterns) this.parts(pattern.parts);
        recorder.fork(join, () => {
          if (!fallsThrough) learnCaseArm(recorder, subject, patterns, emptyIsHandled);
          this.list(body);
        });
        emptyIsHandled ||= patterns.some((pattern) => literalValue(pattern) === "");
        exhaustive ||= patterns.some(
          ({ parts }) => parts.length === 1 && parts[0]?.type === "Literal" && parts[0].value === "*",
        );
      }
      if (!exhaustive) join.points.push(recorder.point());
      recorder.merge(join);
    };
    // Treated as a loop, so that each arm sees what the others set.
    if (fallsThrough) recorder.inLoop(walkArms, true);
    else walkArms();
  }

  private test(test: Test | TestGroup): void {
    if (test.type === "Test") for (const operand of test.operands) this.parts(operand.parts);
    else for (const item of test.items) this.test(item);
  }

  private redirects(redirects: Redirect[]): void {
    for (const redirect of redirects) {
      this.parts((redirect.heredoc ?? redirect.target).parts);
      if (redirect.descriptor.startsWith("{"))
        this.recorder.define(redirect.descriptor.slice(1, -1), "arithmetic", redirect);
    }
  }

  private simpleCommand(node: SimpleCommand): void {
    const { recorder } = this;
    const { words } = node;
    for (const word of words) this.parts(word.parts);
    for (const assignment of node.declared) this.assignedWords(assignment);
    if (node.assignments.length > 0) this.assignments(node.assignments, words.length === 0);
    this.redirects(node.redirects);
    if (words.length === 0) return;

    const name = commandName(node);
    const { scope, loop, branch, subshell } = recorder;
    const call: Call = { scope, time: ++recorder.time, loop, node, name, branch, subshell, opaque: false };
    // What a call changes is seen after it, and not at the call itself.
    recorder.time++;
    scope.calls.push(call);
    recorder.flow.calls.set(node, call);
    for (const { name: variable, value } of node.assignments) append(recorder.flow.prefixed, variable, { call, value });
    if (name === undefined) return;
    const wrapped = name === "command" || name === "builtin";
    const builtin = wrapped ? (literalValue(words[1]) ?? "") : name;
    if (setsVariables(builtin)) recordBuiltin(recorder, call, builtin, words.slice(wrapped ? 2 : 1));
    if (builtin === "break" || builtin === "continue") recorder.endRound(words.length > 1 ? Infinity : 1);
    if (name === "return") recorder.mayHaveReturned = true;
    if (name === "return" || name === "break" || name === "continue" || this.exits(name)) recorder.dead = true;
  }

  /** An error in a subscript ends the command, so the assignments after one may not happen. */
  private assignments(assignments: Assignment[], persist: boolean): void {
    let mayHaveFailed = false;
    for (const assignment of assignments) {
      this.assignedWords(assignment);
      if (persist && mayHaveFailed) this.perhapsDefine(assignment);
      else if (persist) this.recorder.define(assignment.name, "assignment", assignment);
      mayHaveFailed ||= assignment.subscript !== undefined && assignment.subscript.parts.length > 1;
    }
  }

  private perhapsDefine(assignment: Assignment): void {
    const { recorder } = this;
    const join = newJoin();
    join.points.push(recorder.point());
    recorder.fork(join, () => recorder.define(assignment.name, "assignment", assignment));
    recorder.merge(join);
  }

  private assignedWords(assignment: Assignment): void {
    if (assignment.subscript) this.parts(assignment.subscript.parts);
    if (assignment.name && (assignment.subscript || assignment.elements))
      this.recorder.mark(assignment.name, "array", assignment);
    this.bareword(assignment.value);
    for (const element of assignment.elements ?? []) {
      if (element.type === "Word") this.bareword(element);
      else this.assignedWords(element);
    }
  }

  private bareword(word: Word): void {
    const text = literalValue(word);
    if (text === undefined) this.parts(word.parts);
    else if (isName(text)) this.recorder.flow.barewords.add(text);
  }

  private parts(parts: WordPart[]): void {
    const { expansions } = this.recorder.flow;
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
          this.subshell(part.body);
          break;
        case "ArithmeticName":
          this.recorder.refer(part.name, part);
          if (part.assigned) this.recorder.define(part.name, "arithmetic", part);
          break;
        default:
      }
    }
  }

  private whenFilled(name: string, word: Word | undefined): void {
    this.recorder.fork(undefined, () => {
      this.recorder.learn(name, "filled", this.recorder.time);
      if (word) this.parts(word.parts);
    });
  }

  private parameter(node: Parameter): void {
    const { recorder } = this;
    const { scope } = recorder;
    const name = trackedName(node.name);
    recorder.flow.parameters.set(node, recorder.refer(name, node));
    if (name === "@" || name === "#" || node.prefix === "!") scope.arity = Infinity;
    else if (isPositional(name))
      scope.arity = /^[-+=?]$/.test(node.operator) ? Infinity : Math.max(scope.arity, Number(name));
    if (!node.braced) return;
    if (node.subscript) this.parts(node.subscript.parts);
    if (node.operator === ":+" && !node.prefix && !node.subscript) {
      return this.whenFilled(name, node.operand);
    }
    if (node.operand) this.parts(node.operand.parts);
    if (node.replacement) this.parts(node.replacement.parts);
    if (node.prefix) return;
    if (node.operator.endsWith("=")) recorder.define(name, "default", node);
    else if (node.operator === ":?") recorder.learn(name, "filled", recorder.time);
  }
}
