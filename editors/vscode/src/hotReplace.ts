import * as vscode from 'vscode';

const NOTICE_MILLIS = 10_000;
/** How the debugger ends its message when the JVM cannot take a change. */
const NEEDS_RESTART = 'Restart the program to run the new code.';

/** Has each session of the debug type `type` take the code of a Java file that is saved. */
export function replaceCodeOnSave(type: string): vscode.Disposable[] {
  const sessions = new Set<vscode.DebugSession>();
  return [
    vscode.debug.onDidStartDebugSession((session) => {
      if (session.type === type && takesNewCode(session.configuration)) {
        sessions.add(session);
      }
    }),
    vscode.debug.onDidTerminateDebugSession((session) => sessions.delete(session)),
    vscode.workspace.onDidSaveTextDocument((document) => {
      for (const session of document.languageId === 'java' ? sessions : []) {
        session.customRequest('redefineClasses').then(mentionReplacement, (error: unknown) => explain(session, error));
      }
    }),
  ];
}

function takesNewCode({ noDebug, hotCodeReplace, request, projectFolder }: vscode.DebugConfiguration): boolean {
  return !noDebug && hotCodeReplace !== false && (request === 'launch' || projectFolder !== undefined);
}

/** The debug console says so too, but the terminal usually hides it. */
function mentionReplacement({ changedClasses }: { changedClasses: string[] }): void {
  if (changedClasses.length > 0) {
    const names = changedClasses.map((name) => name.slice(name.lastIndexOf('.') + 1));
    vscode.window.setStatusBarMessage(`$(zap) Replaced the code of ${names.join(', ')}`, NOTICE_MILLIS);
  }
}

/** Restarting an attached session would only attach to the old code again. */
async function explain(session: vscode.DebugSession, error: unknown): Promise<void> {
  const message = error instanceof Error ? error.message : String(error);
  const canRestart = message.endsWith(NEEDS_RESTART) && session.configuration.request === 'launch';
  if (await vscode.window.showWarningMessage(message, ...(canRestart ? ['Restart'] : []))) {
    await vscode.commands.executeCommand('workbench.action.debug.restart', undefined, { sessionId: session.id });
  }
}
