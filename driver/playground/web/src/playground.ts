import { announce } from "./banner";
import { byId, element } from "./dom";
import { Editor } from "./editor";
import { Engine, Lost } from "./engine";
import { ExercisePage } from "./exercise";
import { Files } from "./files";
import { Menus, workOf } from "./menus";
import { problemView } from "./problems";
import type { Exercise, Output, Problem, Request, Site, Work } from "./protocol";
import { linkTo, workIn } from "./share";
import { Steps } from "./steps";
import { contentOf, savedAnswer, savedWork, saveWork, setAside } from "./storage";
import { showTab } from "./tabs";
import { Toplevel } from "./toplevel";
import { language, say } from "./words";

/** Milliseconds: the pause in typing that starts a check, and the longest that one may take. */
const pause = 150;
const deadline = 60_000;

function causeOf(failure: unknown): string {
  if (failure instanceof Lost) return failure.message ? say("tooMuch", failure.message) : say("ended");
  return failure instanceof Error ? failure.message : String(failure);
}

function startOf(exercise: Exercise): Work {
  return { ...workOf(exercise), name: exercise.file, exercise: exercise.name };
}

/** Joins the parts of the page. One worker checks and another runs, so errors keep coming while a program loops. */
export class Playground {
  private readonly checker: Engine;
  private readonly runner: Engine;
  private readonly editor: Editor;
  private readonly menus: Menus;
  private readonly toplevel: Toplevel;
  private readonly files: Files;
  private readonly steps = new Steps();
  private readonly page = new ExercisePage();
  /** Counts the changes of text, settings and language. */
  private revision = 0;
  private timer = 0;
  /** What the latest check found, or why it failed. */
  private verdict?: Problem[] | "unchecked";
  /** The latest run, phrase or trace, until it ends. */
  private activity?: { stopped: boolean };
  /** How the latest run of the present text has failed, in words. */
  private failure = "";
  private canSave = true;
  private shownFile = "";

  constructor(
    private readonly site: Site,
    engine: Promise<WebAssembly.Module>,
  ) {
    this.checker = new Engine(engine, site);
    this.runner = new Engine(engine, site);
    const work = savedWork() ?? (site.exercises[0] ? startOf(site.exercises[0]) : workOf(site.examples[0]));
    this.menus = new Menus(site, {
      changed: () => this.changed(),
      open: (chosen) => this.open(chosen),
      openExercise: (exercise) => this.openExercise(exercise),
    });
    this.files = new Files({
      text: () => this.editor.text,
      show: (file) => {
        this.editor.switchFile(this.shownFile, file);
        this.shownFile = file.name;
      },
      losing: () => {
        setAside(this.work);
        announce(say("setAside"));
      },
      changed: () => this.changed(),
    });
    this.choose(work);
    this.editor = new Editor(byId("editor"), work.text, {
      changed: () => this.changed(),
      describe: (offset) => this.question("describe", offset).catch(() => undefined),
      complete: (offset) => this.question("complete", offset).catch(() => undefined),
    });
    this.toplevel = new Toplevel({
      evaluate: (phrase) => this.evaluate(phrase),
      input: (text) => this.runner.input(text),
      tellWindow: (messages) => this.runner.tellWindow(messages),
      complete: async (text) => (this.activity ? undefined : this.runner.ask("finish", this.phrase(text)).catch(() => undefined)),
    });
  }

  private get work(): Work {
    const [{ name, others }, { level, teachpacks }] = [this.files, this.menus];
    return { text: this.editor.text, name, others, level, teachpacks, exercise: this.page.exercise?.name };
  }

  private request(): Request {
    const { text, name, others, level, teachpacks } = this.work;
    return { text, name, others, settings: { level, teachpacks, language: language() } };
  }

  private phrase(text: string): Request {
    return { ...this.request(), text, name: undefined, others: this.files.all };
  }

  /** What Run and Step are about: the file that is shown, or the implementation of an interface. */
  private program(): Request {
    const main = this.files.others.find(({ name }) => `${name}i` === this.files.name);
    return { ...this.request(), ...(main && { ...main, others: this.files.all.filter((file) => file !== main) }) };
  }

  translate(): void {
    this.menus.translate();
    this.toplevel.translate();
    this.steps.render();
    this.files.render();
    this.page.render();
    this.changed();
    this.showStatus();
  }

  private changed(): void {
    this.revision++;
    this.failure = "";
    this.page.outdate();
    if (!saveWork(this.work) && this.canSave) {
      this.canSave = false;
      announce(say("notSaved"));
    }
    byId("problems").classList.add("stale");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), pause);
  }

  /** Asks about the present text. The answer is undefined if that has changed meanwhile. */
  private async question<Kind extends "check" | "describe" | "complete" | "format">(kind: Kind, offset = 0) {
    const revision = this.revision;
    const wanted = () => revision === this.revision;
    const answer = await this.checker.ask(kind, { ...this.request(), offset }, { wanted, deadline });
    return wanted() || kind === "complete" ? answer : undefined;
  }

  private async check(): Promise<void> {
    const list = byId("problems");
    try {
      const problems = await this.question("check");
      if (!problems) return;
      this.verdict = problems;
      this.editor.mark(problems);
      list.replaceChildren(...problems.map((problem) => problemView(problem, this.editor)));
      this.editor.keepCursorInView();
    } catch (failure) {
      this.verdict = "unchecked";
      this.editor.mark([]);
      list.replaceChildren(element("li", { className: "problem warning" }, causeOf(failure)));
    }
    list.classList.remove("stale");
    this.showStatus();
  }

  private status(): [text: string, tone: string] {
    if (!this.verdict) return [say("loading"), ""];
    if (this.activity) return [say("running"), ""];
    if (this.verdict === "unchecked") return [say("unchecked"), "warning"];
    const errors = this.verdict.filter(({ severity }) => severity === "error").length;
    if (errors) return [say("errors", errors), "error"];
    if (this.failure) return [this.failure, "error"];
    return this.verdict.length ? [say("warnings", this.verdict.length), "warning"] : [say("fine"), "good"];
  }

  private showStatus(): void {
    [byId("status").textContent, byId("status").className] = this.status();
    const stop = byId<HTMLButtonElement>("stop");
    if (!this.activity && document.activeElement === stop) byId("run").focus();
    stop.disabled = !this.activity;
  }

  applyBestFix(): void {
    const fix = Array.isArray(this.verdict) && !byId("problems").classList.contains("stale") && this.verdict.flatMap(({ fixes }) => fixes)[0];
    if (fix) this.editor.apply(fix);
  }

  /** Stops what is running, and starts a task of the runner. Only the latest task shows anything. */
  private async perform(task: (options: { show: (output: Output) => void; wanted: () => boolean }) => Promise<unknown>): Promise<void> {
    this.stop();
    this.toplevel.finish();
    const activity = (this.activity = { stopped: false });
    const show = (output: Output) => {
      if (this.activity !== activity) return;
      if (output.kind === "failure") this.failure = output.text ? say("failedChecks", Number(output.text)) : say("runFailed");
      if (output.kind === "input" || output.kind === "notice") showTab("toplevel");
      this.toplevel.show(output);
    };
    this.showStatus();
    try {
      await task({ show, wanted: () => !activity.stopped });
    } catch (failure) {
      show({ kind: "notice", text: causeOf(failure) });
    }
    if (this.activity === activity) {
      this.activity = undefined;
      this.toplevel.finish();
      this.showStatus();
    }
  }

  stop(): void {
    if (this.activity) {
      this.activity.stopped = true;
      this.runner.stop();
    }
  }

  run(): void {
    this.toplevel.clear();
    showTab("toplevel");
    this.failure = "";
    const request = this.program();
    void this.perform(async (options) => {
      if ((await this.runner.ask("run", request, options)) === false) options.show({ kind: "notice", text: say("notRun") });
      else if (options.wanted()) byId("results").scrollIntoView({ block: "nearest" });
    });
  }

  private evaluate(phrase: string): boolean {
    if (this.activity) return false;
    void this.perform((options) => this.runner.ask("evaluate", this.phrase(phrase), options));
    return true;
  }

  step(): void {
    const byName = byId<HTMLSelectElement>("strategy").value === "name";
    const request = { ...this.program(), byName, calls: byId<HTMLInputElement>("calls").checked, width: this.steps.width };
    const asker = document.activeElement;
    void this.perform(async (options) => {
      const trace = await this.runner.ask("step", request, options);
      if (!trace || !options.wanted()) return;
      const editor = request.text === this.editor.text ? this.editor : undefined;
      this.steps.show(trace.steps, trace.problems.map((problem) => problemView({ ...problem, fixes: [] }, editor)));
      showTab("steps");
      // Someone who has gone back to the editor meanwhile is typing there.
      const hasLeft = document.activeElement !== asker && document.activeElement?.closest(".cm-editor");
      if (!hasLeft && !byId("steps").contains(document.activeElement)) byId("forward").focus();
    });
  }

  async format(): Promise<void> {
    try {
      const text = await this.question("format");
      if (text === null) announce(say("notFormatted"));
      else if (text !== undefined) this.editor.layOut(text);
    } catch (failure) {
      announce(causeOf(failure));
    }
  }

  /** Runs the exercise's tests under its own level and teachpacks, whatever the menus say. */
  grade(): void {
    const { exercise } = this.page;
    if (!exercise) return;
    const { level, teachpacks, tests } = exercise;
    const [request, revision] = [{ ...this.program(), settings: { level, teachpacks, language: language() }, tests }, this.revision];
    void this.perform(async (options) => {
      const grade = await this.runner.ask("grade", request, options);
      if (!grade || !options.wanted()) return;
      this.page.show(grade);
      if (revision !== this.revision) this.page.outdate();
      else this.failure = grade.failed ? say("failedChecks", grade.failed) : "";
    });
  }

  private openExercise(exercise: Exercise): void {
    this.open(savedAnswer(exercise.name) ?? startOf(exercise));
  }

  restart(): void {
    if (this.page.exercise) this.open(startOf(this.page.exercise));
  }

  /** Takes over all of a program but its text, and gives the names of the settings that this site lacks. */
  private choose(work: Work): string[] {
    this.files.choose(work);
    this.shownFile = this.files.name;
    this.page.open(this.site.exercises.find(({ name }) => name === work.exercise));
    this.steps.show([], []);
    showTab(this.page.exercise ? "exercise" : "toplevel");
    return this.menus.choose(work);
  }

  /** Replaces the program. What that would lose is kept, unless it is empty or an unchanged example. */
  private open(work: Work): void {
    const known = [work, ...this.site.examples, ...this.site.exercises].map(contentOf);
    const isOwn = (other: Work) => !known.includes(contentOf(other)) && (other.text.trim() !== "" || Boolean(other.others?.length));
    // The answer to an exercise stays saved until another takes its place.
    const replaced = [this.page.exercise ? undefined : this.work, work.exercise ? savedAnswer(work.exercise) : undefined];
    const lost = replaced.filter((other): other is Work => other !== undefined && isOwn(other));
    lost.forEach(setAside);
    this.stop();
    const lacking = this.choose(work);
    announce([lost.length ? say("setAside") : "", lacking.length ? say("notOffered", lacking.join(", ")) : ""].join(" ").trim());
    this.editor.replace(work.text);
    this.editor.select({ from: 0, to: 0 });
    this.changed();
  }

  /** Takes the program out of the address, so that a reload keeps the edits. A link never runs anything. */
  async followLink(): Promise<void> {
    if (location.hash.length < 2) return;
    const exercise = this.site.exercises.find(({ name }) => location.hash === `#exercise=${encodeURI(name)}`);
    const work = await workIn(location.hash);
    if (exercise) this.openExercise(exercise);
    else if (work) this.open({ ...work, exercise: undefined });
    else announce(say("badLink"));
    history.replaceState(null, "", location.pathname + location.search);
  }

  async share(): Promise<void> {
    const link = await linkTo({ ...this.work, exercise: undefined });
    try {
      await navigator.clipboard.writeText(link);
      announce(say("copied"), link);
    } catch {
      announce(say("link"), link);
    }
  }
}
