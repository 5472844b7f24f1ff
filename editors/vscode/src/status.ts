import * as vscode from 'vscode';

/** The parameters of `bromo/status`. */
export interface Status {
  /** What a build tool is doing. */
  importing: string | null;
  jdks: { version: string; home: string }[];
  problems: { severity: 'error' | 'warning'; message: string }[];
}

const ACTIONS = [
  { label: 'Show the project as bromo sees it', command: 'bromo.doctor' },
  { label: 'Choose the JDK', command: 'workbench.action.openSettings', argument: 'bromo.jdk' },
  { label: 'Show the log', command: 'bromo.showLog' },
  { label: 'Restart the language server', command: 'bromo.restart' },
];
const TRUST = { label: 'Trust this folder', command: 'workbench.trust.manage', argument: undefined };

/** Says in the status bar what the server is doing, with which JDK, and what is wrong. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('bromo', vscode.StatusBarAlignment.Left);
  private readonly command = vscode.commands.registerCommand('bromo.showStatus', () => this.offerActions());
  private problems: Status['problems'] = [];

  constructor() {
    this.item.name = 'bromo';
    this.item.command = 'bromo.showStatus';
    this.item.show();
  }

  starting(): void {
    this.show({ importing: 'Starting', jdks: [], problems: [] });
  }

  failed(message: string): void {
    this.show({ importing: null, jdks: [], problems: [{ severity: 'error', message }] });
  }

  show({ importing, jdks, problems }: Status): void {
    // While a build tool runs, what is missing is about to come.
    this.problems = importing ? [] : problems;
    const worst = this.problems.find(({ severity }) => severity === 'error') ?? this.problems[0];
    const parts = jdks.map(({ version }) => `JDK ${version}`);
    if (worst) {
      parts.push(problems.length === 1 ? '1 problem' : `${String(problems.length)} problems`);
    }
    const icon = importing ? 'sync~spin' : (worst?.severity ?? 'check');
    this.item.text = `$(${icon}) bromo: ${importing ?? (parts.join(', ') || 'Ready')}`;
    this.item.backgroundColor = worst && new vscode.ThemeColor(`statusBarItem.${worst.severity}Background`);
    // Plain text, since a message may quote a project's files.
    const details = [...this.problems.map(({ message }) => message), ...jdks.map(({ home }) => `JDK: ${home}`)];
    this.item.tooltip = [importing ?? 'Ready', ...details].slice(worst ? 1 : 0).join('\n');
  }

  dispose(): void {
    this.item.dispose();
    this.command.dispose();
  }

  private async offerActions(): Promise<void> {
    const actions = vscode.workspace.isTrusted ? ACTIONS : [TRUST, ...ACTIONS];
    const title = this.problems.map(({ message }) => message).join(' · ') || 'bromo';
    const chosen = await vscode.window.showQuickPick(actions, { title });
    if (chosen) {
      await vscode.commands.executeCommand(chosen.command, chosen.argument);
    }
  }
}
