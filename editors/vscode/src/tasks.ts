import * as vscode from 'vscode';

import { binary, environment } from './binary';

const TYPE = 'bromo';

interface Definition extends vscode.TaskDefinition {
  command: string;
  args?: string[];
}

/** `bromo build` and `bromo check` as tasks, and `bromo doctor` as a command. */
export function registerTasks(context: vscode.ExtensionContext): vscode.Disposable[] {
  const task = (definition: Definition, scope: vscode.WorkspaceFolder | vscode.TaskScope): vscode.Task => {
    const { command, args = [] } = definition;
    const compiles = command !== 'doctor';
    const words = [command, ...(compiles ? ['--format', 'javac'] : []), ...args];
    const execution = new vscode.ProcessExecution(binary(context), words, { env: environment() });
    const made = new vscode.Task(definition, scope, command, TYPE, execution, compiles ? '$bromo' : []);
    made.group = compiles ? vscode.TaskGroup.Build : undefined;
    made.presentationOptions = { clear: true };
    return made;
  };
  const folders = (): readonly vscode.WorkspaceFolder[] => vscode.workspace.workspaceFolders ?? [];
  return [
    vscode.tasks.registerTaskProvider(TYPE, {
      provideTasks: () =>
        folders().flatMap((folder) => ['build', 'check'].map((command) => task({ type: TYPE, command }, folder))),
      resolveTask: ({ definition, scope }) => task(definition as Definition, scope ?? vscode.TaskScope.Workspace),
    }),
    vscode.commands.registerCommand('bromo.doctor', async () => {
      const file = vscode.window.activeTextEditor?.document.uri;
      const folder = (file && vscode.workspace.getWorkspaceFolder(file)) ?? folders()[0];
      const args = !folder && file ? [file.fsPath] : [];
      await vscode.tasks.executeTask(task({ type: TYPE, command: 'doctor', args }, folder ?? vscode.TaskScope.Workspace));
    }),
  ];
}
