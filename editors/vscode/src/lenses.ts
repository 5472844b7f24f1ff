import * as vscode from 'vscode';
import type { Location, Position } from 'vscode-languageclient';

import { converted } from './navigation';

/** The commands that the server's code lenses name. */
export function registerLensCommands(): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('bromo.run', (file: string, mainClass: string) => launch(file, mainClass, true)),
    vscode.commands.registerCommand('bromo.debug', (file: string, mainClass: string) => launch(file, mainClass, false)),
    vscode.commands.registerCommand('bromo.showReferences', showReferences),
  ];
}

async function launch(file: string, mainClass: string, noDebug: boolean): Promise<void> {
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(file));
  await vscode.debug.startDebugging(folder, { type: 'java', request: 'launch', name: mainClass, mainClass }, { noDebug });
}

async function showReferences(file: string, at: Position, found: Location[]): Promise<void> {
  const position = new vscode.Position(at.line, at.character);
  await vscode.commands.executeCommand('editor.action.showReferences', vscode.Uri.parse(file), position, found.map(converted));
}
