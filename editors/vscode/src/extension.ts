// Starts `honkc --lsp` for the files of its languages, and runs a file in a terminal.

import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import manifest from "../package.json";

/** Each `id` is what `honkc --lang` takes. */
const languages = manifest.contributes.languages;

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("honkc.run", runFile),
    vscode.commands.registerCommand("honkc.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("honkc.path")) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  if (old?.isRunning()) {
    await old.dispose();
  }
}

function honkc(): string {
  return vscode.workspace.getConfiguration("honkc").get("path", "honkc");
}

async function restart(): Promise<void> {
  await deactivate();
  const documentSelector = languages.map(({ id }) => ({ language: id }));
  client = new LanguageClient("honkc", "honkc", { command: honkc(), args: ["--lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `Cannot start "${honkc()} --lsp". Install honkc, or give its full path in the setting honkc.path.`,
    );
  }
}

/** Runs in a terminal, since the program may read input. No shell is involved, so no name needs quoting. */
async function runFile(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const language = languages.find(({ id }) => id === document?.languageId);
  if (!document || !language) {
    void vscode.window.showErrorMessage("Open a program first, or choose its language in the status bar.");
    return;
  }
  const file = document.isDirty || document.isUntitled ? await vscode.workspace.save(document.uri) : document.uri;
  if (!file) {
    return;
  }
  // Like the server, this leaves the choice to honkc unless the user has made another.
  const isImplied = language.extensions.includes(path.extname(file.fsPath).toLowerCase());
  const flags = isImplied ? [] : ["--lang", language.id];
  const execution = new vscode.ProcessExecution(honkc(), [...flags, file.fsPath], { cwd: path.dirname(file.fsPath) });
  const name = path.basename(file.fsPath);
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, name, "honkc", execution);
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}
