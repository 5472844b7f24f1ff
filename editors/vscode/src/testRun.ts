import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

import * as vscode from 'vscode';

import { environment } from './binary';
import type { Coverage, CoveredFile } from './testCoverage';
import { children, isCase } from './testTree';
import type { Subject, TestTree } from './testTree';

interface Failure extends Subject {
  event: 'failed';
  millis: number;
  message: string;
  expected: string | null;
  actual: string | null;
  trace: string;
  file: string | null;
  line: number | null;
}

/** A line of `bromo test --format json`. */
type TestEvent =
  | ({ event: 'started' | 'skipped' } & Subject)
  | ({ event: 'passed'; millis: number } & Subject)
  | Failure
  | { event: 'output'; text: string }
  | { event: 'debug'; configuration: vscode.DebugConfiguration }
  | { event: 'blocked'; class: string; message: string }
  | CoveredFile
  | { event: 'coverage' | 'summary' };

/** A run that shows in the editor only once there is something to show. A continuous run often finds nothing affected. */
export class Session {
  private made: vscode.TestRun | undefined;
  private readonly cancellation = new vscode.CancellationTokenSource();
  private readonly listeners: vscode.Disposable[] = [];
  readonly token = this.cancellation.token;

  constructor(
    private readonly make: () => vscode.TestRun,
    readonly coverage: Coverage | undefined,
    token?: vscode.CancellationToken,
  ) {
    this.follow(token);
  }

  show(): vscode.TestRun {
    if (!this.made) {
      this.made = this.make();
      this.follow(this.made.token);
    }
    return this.made;
  }

  end(): void {
    this.coverage?.finish(this.show());
    this.made?.end();
    vscode.Disposable.from(...this.listeners, this.cancellation).dispose();
  }

  private follow(token?: vscode.CancellationToken): void {
    token?.onCancellationRequested(() => {
      this.cancellation.cancel();
    }, undefined, this.listeners);
  }
}

/** One `bromo test`, for the tests of one module. */
export class ModuleRun {
  private running: vscode.TestItem | undefined;
  private readonly settled = new Set<vscode.TestItem>();
  /** The classes that need a file which does not compile, each with the message that says so. */
  private readonly blocked = new Map<vscode.TestItem, string>();
  private hasSummary = false;

  constructor(
    private readonly session: Session,
    private readonly tree: TestTree,
    private readonly module: vscode.TestItem,
  ) {}

  private get run(): vscode.TestRun {
    return this.session.show();
  }

  /** With no `items`, it runs all. Ending bromo ends its JVM too. */
  async start(bromo: string, items: vscode.TestItem[], options: string[]): Promise<void> {
    const names = new Set(items.map((item) => `--test=${this.tree.nameOf(item)}`));
    const words = ['test', '--format=json', ...options, ...names, vscode.Uri.parse(this.module.id).fsPath];
    const child = spawn(bromo, words, { env: { ...process.env, ...environment() } });
    const cancellation = this.session.token.onCancellationRequested(() => child.kill());
    let said = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      said += text;
      this.print(text);
    });
    child.on('error', (error) => (said += `Cannot start ${bromo}: ${error.message}`));
    child.stdin.on('error', () => undefined);
    createInterface(child.stdout).on('line', (line) => {
      this.take(JSON.parse(line) as TestEvent, () => child.stdin.write('\n'));
    });
    await new Promise((resolve) => child.on('close', resolve));
    cancellation.dispose();
    if (!this.session.token.isCancellationRequested) {
      this.finish(items, said);
    }
  }

  /** `said` is bromo's standard error, which has the errors of the build. */
  private finish(items: vscode.TestItem[], said: string): void {
    for (const [holder, message] of this.blocked) {
      const named = items.filter((item) => item.parent === holder || item.parent?.parent === holder);
      for (const item of named.length > 0 ? named : [holder]) {
        this.run.errored(item, new vscode.TestMessage(`${message}\n\n${said}`));
      }
    }
    if (this.hasSummary) {
      this.dropOldCases(items);
    } else if (this.blocked.size === 0) {
      for (const item of items.length > 0 ? items : [this.module]) {
        this.run.errored(item, new vscode.TestMessage(said));
      }
    }
  }

  /** A method that has run whole has no other cases than those of this run. */
  private dropOldCases(items: vscode.TestItem[]): void {
    const methods = new Set([...this.settled].filter(isCase).flatMap((item) => item.parent ?? []));
    for (const method of [...methods].filter((it) => !items.some((item) => item.parent === it))) {
      for (const old of children(method.children).filter((item) => isCase(item) && !this.settled.has(item))) {
        method.children.delete(old.id);
      }
    }
  }

  private take(event: TestEvent, endSession: () => void): void {
    switch (event.event) {
      case 'started':
        this.running = this.tree.itemFor(this.module, event);
        this.run.started(this.running);
        break;
      case 'passed':
        this.run.passed(this.settle(event), event.millis);
        break;
      case 'skipped':
        this.run.skipped(this.settle(event));
        break;
      case 'failed':
        this.print(`${event.trace || event.message}\n`);
        this.run.failed(this.settle(event), describe(event), event.millis);
        break;
      case 'output':
        this.print(event.text);
        break;
      case 'debug':
        void this.debug(event.configuration).finally(endSession);
        break;
      case 'blocked':
        this.blocked.set(this.tree.itemFor(this.module, { ...event, method: null, case: null, test: null }), event.message);
        break;
      case 'fileCoverage':
        this.session.coverage?.take(event);
        break;
      case 'summary':
        this.hasSummary = true;
    }
  }

  private settle(subject: Subject): vscode.TestItem {
    this.running = undefined;
    const item = this.tree.itemFor(this.module, subject);
    this.settled.add(item);
    return item;
  }

  private print(text: string): void {
    this.run.appendOutput(text.replace(/\r?\n/g, '\r\n'), undefined, this.running);
  }

  /** Resolves when the session is over. Its arguments have a port in them, which tells it from others. */
  private async debug(configuration: vscode.DebugConfiguration): Promise<void> {
    let listener: vscode.Disposable | undefined;
    const ended = new Promise<void>((resolve) => {
      listener = vscode.debug.onDidTerminateDebugSession((session) => {
        if (String(session.configuration.args) === String(configuration.args)) {
          resolve();
        }
      });
    });
    const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(this.module.id));
    if (await vscode.debug.startDebugging(folder, configuration, { testRun: this.run })) {
      await ended;
    }
    listener?.dispose();
  }
}

function describe({ message, expected, actual, file, line }: Failure): vscode.TestMessage {
  const isComparison = expected !== null && actual !== null;
  const shown = isComparison ? vscode.TestMessage.diff(message, expected, actual) : new vscode.TestMessage(message);
  if (file !== null && line !== null) {
    shown.location = new vscode.Location(vscode.Uri.file(file), new vscode.Position(line - 1, 0));
  }
  return shown;
}
