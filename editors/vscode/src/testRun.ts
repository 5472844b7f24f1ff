import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

import * as vscode from 'vscode';

import { environment } from './binary';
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
  | { event: 'summary' };

/** One `bromo test`, for the tests of one module. */
export class ModuleRun {
  private running: vscode.TestItem | undefined;
  private hasSummary = false;

  constructor(
    private readonly run: vscode.TestRun,
    private readonly tree: TestTree,
    private readonly module: vscode.TestItem,
  ) {}

  /** With no `items`, it runs all. Ending bromo ends its JVM too. */
  async start(bromo: string, items: vscode.TestItem[], debug: boolean): Promise<void> {
    const names = items.map((item) => `--test=${item.id}`);
    const words = ['test', debug ? '--debug' : '--format=json', ...names, vscode.Uri.parse(this.module.id).fsPath];
    const child = spawn(bromo, words, { env: { ...process.env, ...environment() } });
    const cancellation = this.run.token.onCancellationRequested(() => child.kill());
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
    if (!this.hasSummary && !this.run.token.isCancellationRequested) {
      for (const item of items.length > 0 ? items : [this.module]) {
        this.run.errored(item, new vscode.TestMessage(said));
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
      case 'summary':
        this.hasSummary = true;
    }
  }

  private settle(subject: Subject): vscode.TestItem {
    this.running = undefined;
    return this.tree.itemFor(this.module, subject);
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
