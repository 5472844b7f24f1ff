import { basename, join } from 'node:path';

import * as vscode from 'vscode';

import { binary, environment } from './binary';
import { pickAnyProcess } from './processes';
import { callTool, Reports } from './toolCall';

const RECORDING = 'name=bromo';

/** The commands that run the JDK's tools, through `bromo tool`. */
export function registerTools(context: vscode.ExtensionContext): vscode.Disposable[] {
  const tools = new Tools(context);
  const commands: Record<string, () => Promise<void>> = {
    javap: () => tools.showBytecode(),
    jar: () => tools.export('jar', '.jar', (file) => ['--create', '--file', file]),
    jmod: () => tools.export('jmod', '.jmod', (file) => ['create', file]),
    jlink: () => tools.export('jlink', '-image', (folder) => ['--output', folder]),
    javadoc: () => tools.export('javadoc', '-javadoc', (folder) => ['-quiet', '-d', folder]),
    jdeps: async () => tools.report('jdeps', ['--project', await chooseProject(), 'jdeps']),
    jshell: () => tools.openShell(),
    jstack: () => tools.inspect('jstack', '-l'),
    jinfo: () => tools.inspect('jinfo'),
    jmap: () => tools.inspect('jmap', '-histo'),
    jstat: () => tools.inspect('jstat', '-gcutil'),
    jcmd: () => tools.sendCommand(),
    startRecording: () => tools.startRecording(),
    stopRecording: () => tools.stopRecording(),
  };
  return [
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`bromo.${name}`, () => run().catch(tell))),
    vscode.workspace.registerTextDocumentContentProvider(Reports.SCHEME, tools.reports),
    vscode.debug.registerDebugAdapterTrackerFactory('java', tools),
  ];
}

class Tools implements vscode.DebugAdapterTrackerFactory {
  readonly reports = new Reports();
  /** The process of each debug session, by the session's id. */
  private readonly processes = new Map<string, string>();

  constructor(private readonly context: vscode.ExtensionContext) {}

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const note = (pid: unknown): void => {
      if (typeof pid === 'number' || typeof pid === 'string') {
        this.processes.set(session.id, String(pid));
      }
    };
    note(session.configuration.processId);
    return {
      onDidSendMessage: (message: { body?: { systemProcessId?: number } }) => {
        note(message.body?.systemProcessId);
      },
      onWillStopSession: () => this.processes.delete(session.id),
    };
  }

  async showBytecode(): Promise<void> {
    const { document, selection } = chosen(vscode.window.activeTextEditor);
    await vscode.workspace.saveAll(false);
    const place = `${document.uri.fsPath}:${String(selection.active.line + 1)}`;
    await this.report(`${basename(document.uri.fsPath, '.java')} bytecode`, ['javap', '-c', '-p', '-constants', place]);
  }

  async export(tool: string, suffix: string, words: (destination: string) => string[]): Promise<void> {
    const project = await chooseProject();
    const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(project))?.uri.fsPath ?? join(project, '..');
    const destination = await chooseDestination(join(folder, basename(folder) + suffix));
    await this.call(tool, ['--project', project, tool, ...words(destination)]);
    void vscode.window.showInformationMessage(`Wrote ${destination}`);
  }

  async openShell(): Promise<void> {
    const shellArgs = ['tool', '--project', await chooseProject(), 'jshell'];
    vscode.window.createTerminal({ name: 'jshell', shellPath: binary(this.context), shellArgs, env: environment() }).show();
  }

  async inspect(tool: string, ...words: string[]): Promise<void> {
    const pid = await this.chooseProcess();
    await this.report(`${tool} ${pid}`, ['--pid', pid, tool, ...words]);
  }

  /** The JVM itself says which commands it has. */
  async sendCommand(): Promise<void> {
    const pid = await this.chooseProcess();
    const known = (await this.call('jcmd', ['--pid', pid, 'jcmd', 'help'])).match(/^\w+\.\w+(?=\s*$)/gm) ?? [];
    const name = chosen(await vscode.window.showQuickPick(known, { placeHolder: 'The command for the JVM' }));
    const rest = chosen(await vscode.window.showInputBox({ prompt: `The arguments of ${name}, if any` }));
    await this.report(`${name} ${pid}`, ['--pid', pid, 'jcmd', `${name} ${rest}`]);
  }

  async startRecording(): Promise<void> {
    const words = ['--pid', await this.chooseProcess(), 'jcmd', 'JFR.start', RECORDING, 'settings=profile'];
    void vscode.window.showInformationMessage(answerOf(await this.call('jcmd', words)));
  }

  async stopRecording(): Promise<void> {
    const pid = await this.chooseProcess();
    const file = await chooseDestination(join(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? '', `${pid}.jfr`));
    const words = ['--pid', pid, 'jcmd', 'JFR.stop', RECORDING, `filename="${file}"`];
    void vscode.window.showInformationMessage(answerOf(await this.call('jcmd', words)));
  }

  async report(title: string, words: string[]): Promise<void> {
    await this.reports.show(title, await this.call(title, words));
  }

  private async call(title: string, words: string[]): Promise<string> {
    const progress = { location: vscode.ProgressLocation.Window, title };
    return vscode.window.withProgress(progress, () => callTool(binary(this.context), words));
  }

  private async chooseProcess(): Promise<string> {
    const debugged = this.processes.get(vscode.debug.activeDebugSession?.id ?? '');
    return debugged ?? chosen(await pickAnyProcess(binary(this.context)));
  }
}

/** The Java file in sight, which picks its module and its main class, or else a folder of the workspace. */
async function chooseProject(): Promise<string> {
  await vscode.workspace.saveAll(false);
  const { uri, languageId } = vscode.window.activeTextEditor?.document ?? {};
  if (uri && languageId === 'java' && vscode.workspace.getWorkspaceFolder(uri)) {
    return uri.fsPath;
  }
  const folders = vscode.workspace.workspaceFolders ?? [];
  return chosen(folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick()).uri.fsPath;
}

async function chooseDestination(suggestion: string): Promise<string> {
  return chosen(await vscode.window.showSaveDialog({ defaultUri: vscode.Uri.file(suggestion) })).fsPath;
}

/** The first line of what jcmd prints is the process id. */
function answerOf(printed: string): string {
  return printed.replace(/^\d+:\s*/, '').replace(/\s+/g, ' ').replace(/Use jcmd.*/, '');
}

/** Ends the command, in silence, if the user has chosen nothing. */
function chosen<Choice>(choice: Choice | undefined): Choice {
  if (choice === undefined) {
    throw new vscode.CancellationError();
  }
  return choice;
}

function tell(error: unknown): void {
  if (!(error instanceof vscode.CancellationError)) {
    void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
  }
}
