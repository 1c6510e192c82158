import { expect, test } from "./playground.ts";

const MATRIX = `Program p; %% 🪿 é
var float shape[2][3];
main() {
  read(shape);
  print("🪿", shape . shape!);
}`;

test("colours and errors keep their places after characters outside the BMP", async ({ playground }) => {
  await playground.write(MATRIX.replace("shape!", "shap!"));
  await expect(playground.program.locator(".is-comment")).toHaveText("%% 🪿 é");
  await expect(playground.program.locator(".is-text")).toHaveText('"🪿"');
  await expect(playground.program.locator(".cm-lintRange-error")).toHaveText("shap");
});

test("an error explains itself, and offers its fix", async ({ playground, page }) => {
  await playground.write(MATRIX.replace("shape!", "shap!"));
  await playground.program.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-diagnostic")).toContainText("did you mean `shape`?");
  await page.locator(".cm-diagnosticAction").click();
  await expect(playground.line(5)).toContainText("shape . shape!");
  await expect(playground.program.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("hover tells the type and shape of an expression", async ({ playground, page }) => {
  await playground.write(MATRIX);
  await playground.line(5).locator(".is-operator", { hasText: "." }).hover();
  await expect(page.locator(".hover")).toHaveText("float[2][2]");
});

test("completion offers names, and whole goose phrases", async ({ playground, page }) => {
  await playground.write("Program p; var int velocity;\nmain() {\n  ");
  await playground.program.pressSequentially("vel");
  await expect(page.getByRole("option", { name: /velocity/ })).toBeVisible();

  await page.getByRole("combobox", { name: "Language" }).selectOption("goose");
  await playground.write("Untitled p game HONK\nPress y to honk OPEN FANCY GATE\n");
  await playground.program.pressSequentially("SHOW O");
  await page.getByRole("option", { name: /SHOW ON TV/ }).click();
  await expect(playground.line(3)).toHaveText("SHOW ON TV");
});

test("Format and the translations are a click, and can be undone", async ({ playground, page }) => {
  await playground.write("Program p;main(){print(1+2);}");
  await playground.press("Format");
  await expect(playground.program).toContainText("  print(1 + 2);");
  const formatted = await playground.program.innerText();
  await playground.press("To goose");
  await expect(playground.program).toContainText("Untitled p game");
  await playground.press("Run");
  await expect(playground.output).toHaveText("3");
  await playground.press("From goose");
  await expect(playground.program).toHaveText(formatted, { useInnerText: true });
  await playground.program.focus();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(playground.program).toContainText("Untitled p game");
});

test("a program with a syntax error is not formatted", async ({ playground }) => {
  await playground.write("Program p;main(){print(1+);}");
  await playground.press("Format");
  await expect(playground.notice).toContainText("program:1:");
  await expect(playground.program).toHaveText("Program p;main(){print(1+);}");
});

test("a source file opens as the command line would read it", async ({ playground, page }) => {
  await playground.drop("a.duck", Buffer.from('\ufeffproc main() {\r\n  print("ñ");\r\n}\r\n', "utf16le"));
  await expect(playground.line(2)).toHaveText('print("ñ");');
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("");
  await playground.drop("a.yaccp", "program p;\nmain() { print(1); }");
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("yaccp");
  await playground.drop("picture.png", Buffer.alloc(100), playground.program);
  await expect(playground.notice).toContainText("this is a binary file");
  await expect(playground.line(2)).toHaveText("main() { print(1); }");
});
