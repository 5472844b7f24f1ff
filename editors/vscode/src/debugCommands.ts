import * as vscode from 'vscode';

const NOTICE_MILLIS = 10_000;

/** What the debugger can do beyond the protocol's own requests. */
export function registerDebugCommands(): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('bromo.traceStream', traceStream),
    vscode.commands.registerCommand('bromo.forceReturn', forceReturn),
    vscode.commands.registerCommand('bromo.toggleHexadecimal', () =>
      vscode.debug.activeDebugSession?.customRequest('toggleHexadecimal'),
    ),
  ];
}

/** The debugger adds the trace to the frame's scopes. */
async function traceStream(): Promise<void> {
  const notice = await runInSelectedFrame('tracestream');
  if (notice !== undefined) {
    vscode.window.setStatusBarMessage(notice, NOTICE_MILLIS);
    await vscode.commands.executeCommand('workbench.debug.action.focusVariablesView');
  }
}

async function forceReturn(): Promise<void> {
  const prompt = 'The value that the selected frame is to return, or nothing for a void method';
  const value = await vscode.window.showInputBox({ prompt });
  // A command that lets the program go on prints nothing.
  const complaint = value === undefined ? undefined : await runInSelectedFrame(`return ${value}`);
  if (complaint) {
    void vscode.window.showWarningMessage(complaint);
  }
}

/** Runs a command of the debug console, and gives what it prints. If it fails, the user is told why. */
async function runInSelectedFrame(expression: string): Promise<string | undefined> {
  const frame = vscode.debug.activeStackItem;
  try {
    if (!(frame instanceof vscode.DebugStackFrame)) {
      throw new Error('Select a frame of a stopped thread first.');
    }
    const request = { expression, frameId: frame.frameId, context: 'repl' };
    return ((await frame.session.customRequest('evaluate', request)) as { result: string }).result;
  } catch (error) {
    void vscode.window.showWarningMessage(error instanceof Error ? error.message : String(error));
    return undefined;
  }
}
