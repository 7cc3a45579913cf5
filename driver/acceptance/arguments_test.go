package acceptance

import "testing"

func TestFlagsMayStandBeforeACommand(t *testing.T) {
	f := newFolder(t, "a.ml", "let f (Some x) = x\n", "check", "let () = print_int 1\n")
	f.expectText("check", f.succeed("ecaml", "-w", "-a", "check", "a.ml"), "")
	f.refuse("partial-match", "ecaml", "-warn-error", "+8", "step", "a.ml")
	f.expectText("a script named like a command", f.succeed("ecaml", "--", "check"), "1")
}

func TestAMistypedCommandIsNotTakenForAFile(t *testing.T) {
	f := newFolder(t)
	f.refuse("no command or file named chek", "ecaml", "chek", "a.ml")
	f.refuse("cannot read a.ml", "ecaml", "a.ml")
}

func TestObjectsBeforeAScriptAreLoadedFirst(t *testing.T) {
	f := newFolder(t, "lib/a.ml", "let () = print_string \"a\"\nlet n = 1\n", "b.ml", "let () = print_int A.n; print_string Sys.argv.(1)\n")
	f.succeed("ecamlc", "-c", "lib/a.ml")
	f.expectText("output", f.succeed("ecaml", "str.cma", "lib/a.cmo", "b.ml", "x.cmo"), "a1x.cmo")
	f.refuse("`absent.cmo`", "ecaml", "absent.cmo", "b.ml")
}

func TestOpeningAnUnknownModuleIsAnErrorAlsoWithAnInterface(t *testing.T) {
	f := newFolder(t, "a.mli", "val n : int\n", "a.ml", "let n = 1\n")
	f.refuse("no module named `Nope`", "ecamlc", "-open", "Nope", "-c", "a.ml")
	f.refuse("no module named `Nope`", "ecaml", "-untyped", "-open", "Nope", "a.ml")
	f.succeed("ecaml", "-untyped", "-open", "List", "a.ml")
}
