import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

import * as vscode from 'vscode';

const LISTENING_AGENT = /(-agentlib:jdwp=|-Xrunjdwp:)\S*server=y/;

/** Lets the user choose a JVM, and gives its process id. Those that can be attached to come first. */
export async function pickProcess(bromo: string): Promise<string | undefined> {
  const { stdout } = await promisify(execFile)(bromo, ['jps', '-lv']);
  const processes = stdout.split('\n').filter(Boolean).map((line) => {
    const [pid = '', name = ''] = line.split(' ');
    const hasAgent = LISTENING_AGENT.test(line);
    const detail = hasAgent ? undefined : 'Cannot be attached to: it was started without -agentlib:jdwp=server=y';
    return { label: name, description: pid, detail, hasAgent };
  });
  processes.sort((a, b) => Number(b.hasAgent) - Number(a.hasAgent));
  const placeHolder = processes.length > 0 ? 'The JVM to attach to' : 'No JVM is running';
  return (await vscode.window.showQuickPick(processes, { placeHolder, matchOnDescription: true }))?.description;
}
