// driver/acceptance runs this, with STANDARD_SITE naming a standard build and COURSE_SITE one for COURSE_FOLDER.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Buffer } from "node:buffer";
import process from "node:process";
import { afterEach, test } from "node:test";
import { URL } from "node:url";
import { serve, visit } from "./visit.js";

const site = await serve(process.env.STANDARD_SITE);
const student = await visit(site.url);
const { page, sees, checked, idle, write, choose, evaluate } = student;
afterEach(() => student.assertNoFaults());

test("the first visit downloads less than 6 MB", async () => {
  await checked();
  await page.waitForFunction(() => globalThis.navigator.serviceWorker.controller !== null);
  assert.ok(site.bytes < 6_000_000, `${site.bytes} bytes`);
});

test("the slice is lit, and a click on the fix lets the program run", async () => {
  await sees(".cm-content .slice", "area");
  await page.click("#run");
  await sees("#log", "did not run");
  await page.locator(".fixes button").first().click();
  await sees("#status", "No errors");
  assert.equal(await page.locator(".cm-content .slice").count(), 0);
  await page.click("#run");
  await sees("#log", "val size : float = 15.");
  await evaluate("area 10.");
  await sees("#log .answer", "- : float = 314.");
});

test("everything works by keyboard", async () => {
  await write('let s = "🐫" let n = 1.5 + 2.');
  await page.keyboard.press("Control+.");
  await sees(".cm-content", '"🐫" let n = 1.5 +. 2.');
  await page.keyboard.press("End");
  await page.keyboard.type(" let m = List.leng");
  await sees(".cm-tooltip-autocomplete", "'a list -> int");
  await sees(".cm-completionInfo", "The number of elements");
  await page.keyboard.type("th [n]");
  await page.keyboard.press("Control+Enter");
  await sees("#log", "val m : int = 1");
  const reached = new Set();
  for (let presses = 0; presses < 35; presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate("document.activeElement.id || document.activeElement.parentElement.id"));
  }
  for (const id of ["examples", "level", "teachpack-summary", "language", "share", "run", "step", "toplevel-tab", "log", "phrase"]) assert.ok(reached.has(id), id);
});

test("hovering shows a type", async () => {
  await write("let rec size = function [] -> 0 | _ :: rest -> 1 + size rest");
  await page.locator(".cm-line").hover({ position: { x: 90, y: 10 } });
  await sees(".cm-tooltip", "size : 'a list -> int");
});

test("an endless loop leaves the page and the checker working, and Stop keeps the definitions", async () => {
  await write('let kept = 7\nlet () = print_string "looping"; while true do () done');
  await page.click("#run");
  await sees("#log", "looping");
  await page.locator(".cm-content").pressSequentially("nowhere ");
  await sees("#problems .error");
  await page.click("#stop");
  await sees("#log", "Interrupted");
  await evaluate("kept");
  await sees("#log", "- : int = 7");
});

test("endless output is cut short", async () => {
  await write('let () = while true do print_endline "<b>again</b>" done');
  await page.click("#run");
  await sees("#log .notice", "more output");
  await page.keyboard.press("Escape");
  await sees("#log", "Interrupted");
  assert.ok((await page.textContent("#log")).length < 300_000);
  assert.equal(await page.locator("#log b").count(), 0);
});

test("a program reads lines, and recurses deeply", async () => {
  await write('let rec sum n = if n = 0 then 0 else n + sum (n - 1)\nlet total = print_string "n? "; sum (read_int ())');
  await page.click("#run");
  await sees("#prompt-sign", "?");
  await page.keyboard.type("100000\n");
  await sees("#log", "val total : int = 5000050000");
});

test("steps go forwards and back", async () => {
  await write("let n = (fun x -> x * x) ((fun x -> x + 1) 2)");
  await page.click("#step");
  await sees("#count", "1 / 5");
  await page.keyboard.press("ArrowRight");
  await page.click("#forward");
  await sees(".term.before mark", "2 + 1");
  await student.screenshot("steps");
  await page.click("#back");
  await sees(".term.after mark", "2 + 1");
  await page.selectOption("#strategy", "name");
  await sees("#count", "1 / 7");
});

test("one can step over a call and to the next, and see what is shared and what changes", async () => {
  await page.selectOption("#strategy", "value");
  await write(`type tree = Leaf | Node of tree * int * tree
let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) -> if x < y then Node (insert x l, y, r) else Node (l, y, insert x r)
let old = insert 3 (insert 1 (insert 2 Leaf))
let names = ["<b>"; "c"]
let cell = ref old
let () = cell := insert 0 old; ignore ("a" :: names)`);
  await page.click("#step");
  await sees("#count", "1 / 32");
  await page.click("#next-call");
  await page.click("#next-call");
  await sees(".term.before mark", "insert 1 (Node (Leaf, 2, Leaf))");
  await page.keyboard.press("ArrowRight");
  await student.screenshot("lines");
  await page.keyboard.press("ArrowLeft");
  await page.click("#over");
  assert.match(await page.textContent(".term.after"), /insert 3 \(Node \(Node \(Leaf, 1, Leaf\), 2, Leaf\)\)/);
  await page.locator("#position").press("End");
  await page.click("#back");
  await page.click("#back");
  await sees(".heap .changed");
  await sees(".heap", '"<b>"');
  // The old tree has three nodes, and the new one shares the last of them.
  assert.equal(await page.locator(".heap text", { hasText: "Node" }).count(), 6);
  await student.screenshot("heap");
  await choose("Empty program");
  assert.equal(await page.locator(".term").count(), 0);
});

test("the editor indents and formats, and the prompt completes", async () => {
  const program = ["let rec size list =", "  match list with", "  | [] -> 0", "  | _ :: rest ->", "    let n =", "      size rest",
    "    in", "    n + 1", "", "let sizeable = 2"];
  await page.keyboard.type(program.map((line) => line.trim()).join("\n"));
  assert.deepEqual((await student.text()).split("\n").map((line) => line.trimEnd()), program);
  await page.click("#format");
  await sees(".cm-line", "let n = size rest in");
  await page.click("#run");
  await sees("#log", "val sizeable");
  await idle();
  await page.fill("#phrase", "siz");
  await page.press("#phrase", "Tab");
  await sees("#suggestions", "'a list -> int");
  assert.equal(await page.inputValue("#phrase"), "size");
  await page.locator("#suggestions button", { hasText: "sizeable" }).click();
  assert.equal(await page.inputValue("#phrase"), "sizeable");
});

test("files are opened, use each other, survive a reload and are downloaded", async () => {
  await write("let n = Shapes.area 3");
  const buffer = Buffer.from("(* caf\xe9 *)\r\nlet area n = n * n", "latin1");
  await page.setInputFiles("#file-chooser", [{ name: "shapes.ml", mimeType: "text/plain", buffer }]);
  await sees(".cm-content", "café");
  await page.reload();
  await sees("#status", "No errors");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["shapes.ml", "(* café *)\nlet area n = n * n"]);
  await page.locator(".file", { hasText: "playground.ml" }).click();
  await page.click("#run");
  await sees("#log", "val n : int = 9");
  await page.locator(".file", { hasText: "shapes.ml" }).click();
  await page.getByLabel("Close shapes.ml").click();
  await sees("#problems", "Shapes");
  await choose("café");
  assert.equal(await page.locator(".file").count(), 2);
});

test("what the first release has saved still opens", async () => {
  const earlier = await visit(site.url, { storageState: { cookies: [], origins: [{ origin: new URL(site.url).origin, localStorage: [
    { name: "easyocaml/1/class/work", value: '{"text":"let kept = 1","level":"beginner","teachpacks":["check"]}' },
  ] }] } });
  await earlier.sees(".cm-content", "let kept = 1");
  assert.equal(await earlier.page.inputValue("#level"), "beginner");
  await earlier.page.context().close();
});

test("the image and turtle teachpacks draw in place", async () => {
  for (const [example, file] of [["Pictures", "star.svg"], ["snowflake", "snowflake.svg"]]) {
    await choose(example);
    await page.click("#run");
    assert.ok(await page.locator(`#log img[alt="${file}"]`).evaluate((image) => image.decode().then(() => image.naturalWidth > 100)));
  }
  await idle();
  await evaluate("heading ()");
  await sees("#log", "- : float = 0.");
  await write((await student.text()).replace("(length /. 3.)", "(length / 3)"));
  await sees(".fixes");
  await student.screenshot("wide");
});

test("the level and the language change what is said, and survive a reload with the work", async () => {
  const program = "let () = while false do () done (* é *)";
  await write(program);
  await page.selectOption("#level", "functional");
  await page.selectOption("#language", "fr");
  await sees("#problems", "niveau");
  await page.reload();
  await sees("#problems", "niveau");
  await sees("#run", "Lancer");
  assert.equal(await student.text(), program);
  await page.selectOption("#language", "en");
});

test("a link holds the program, and does not cost its reader their own", async () => {
  const shared = await student.text();
  await page.click("#share");
  await sees("#link");
  const link = await page.inputValue("#link");
  await page.selectOption("#level", "full");
  await write("let mine = 1");
  await page.goto(link);
  await sees("#banner", "kept under Examples");
  assert.deepEqual([await student.text(), await page.inputValue("#level"), page.url()], [shared, "functional", site.url]);
  await choose("let mine = 1");
  await page.goto(link.slice(0, -9));
  await sees("#banner", "damaged");
  assert.equal(await student.text(), "let mine = 1");
  await page.click("#dismiss");
});

test("a program that is too deep for the browser costs only its own check", async () => {
  await write(`let n = ${"[".repeat(9000)}${"]".repeat(9000)}`);
  await sees("#problems", "too deeply nested for the browser");
  await write(`let n = [${"1;".repeat(5000)}]`);
  await write("let n = nowhere");
  await sees("#problems", "nowhere");
});

test("nothing sticks out of a narrow screen", async () => {
  await choose("Welcome");
  await page.selectOption("#language", "de");
  await page.setViewportSize({ width: 360, height: 720 });
  await page.emulateMedia({ colorScheme: "dark" });
  await checked();
  await student.screenshot("narrow");
  await page.click("#teachpacks summary");
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
  for (const control of await page.locator(".toolbar button:visible, .files button, header select, .popup:visible").all()) {
    const { x, width } = await control.boundingBox();
    assert.ok(x >= 0 && x + width <= 360);
  }
});

test("a teacher's site has the course's levels, teachpacks and exercises", async () => {
  const course = await visit((await serve(process.env.COURSE_SITE)).url);
  await course.sees("#status", "No errors");
  assert.equal(await course.page.inputValue("#level"), "week-1");
  await course.write(readFileSync(`${process.env.COURSE_FOLDER}/week-1/solutions/model.ml`, "utf8") + "let () = check_expect (is_leap 1900) true");
  await course.page.click("#run");
  await course.sees("#log .error", "is_leap 1900");
  await course.sees("#status.error", "1 check failed");
  await course.write("let rec loop (n : int) : int = loop n");
  await course.sees("#problems", "week-1");
  await course.choose("week-2/exercises.ml");
  await course.sees("#status", "No errors");
  await course.evaluate("#show Weather");
  await course.sees("#log", "val temperatures");
  course.assertNoFaults();
});

test("an exercise is solved, and is still there offline", async () => {
  const host = await serve(process.env.COURSE_SITE);
  const course = await visit(`${host.url}#exercise=week-2`);
  await course.sees("#task", "Lists");
  await course.page.click("#grade");
  await course.sees("#points.error", "Points: 0 /");
  await course.screenshot("exercise");
  await course.write(readFileSync(`${process.env.COURSE_FOLDER}/week-2/solutions/model.ml`, "utf8"));
  await course.page.click("#grade");
  await course.sees("#points.good");
  const answer = await course.text();
  await course.page.goto(`${host.url}#exercise=week-1`);
  await course.sees(".cm-content", "fahrenheit");
  await course.page.waitForFunction(() => globalThis.navigator.serviceWorker.controller !== null);
  course.assertNoFaults();
  host.close();
  await course.page.reload();
  await course.page.click("#exercises summary");
  await course.page.locator("#exercise-list button", { hasText: "Lists" }).click();
  assert.equal(await course.text(), answer);
  await course.page.setViewportSize({ width: 360, height: 720 });
  await course.page.click("#grade");
  await course.sees("#points.good");
  await course.screenshot("exercise-narrow");
  assert.equal(await course.page.evaluate("document.documentElement.scrollWidth"), 360);
});
