import * as vscode from 'vscode';

/** Extensions that start a Java language server of their own. */
const OTHER_SERVERS = ['redhat.java', 'oracle.oracle-java', 'asf.apache-netbeans-java', 'georgewfraser.vscode-javac'];
const SILENCED = 'silencedOtherServers';

/** With two servers, every error and every completion comes twice. */
export async function mentionOtherServers({ globalState }: vscode.ExtensionContext): Promise<void> {
  const silenced = globalState.get<string[]>(SILENCED, []);
  const id = OTHER_SERVERS.find((other) => vscode.extensions.getExtension(other) && !silenced.includes(other));
  if (!id) {
    return;
  }
  const { displayName = id } = vscode.extensions.getExtension(id)?.packageJSON as { displayName?: string };
  const message = `"${displayName}" also serves Java, so errors and completions will come twice. Disable it, or bromo.`;
  const [show, silence] = ['Show the Extension', "Don't Show Again"];
  const choice = await vscode.window.showWarningMessage(message, show, silence);
  if (choice === show) {
    await vscode.commands.executeCommand('extension.open', id);
  } else if (choice === silence) {
    await globalState.update(SILENCED, [...silenced, id]);
  }
}
