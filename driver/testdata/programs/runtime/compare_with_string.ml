(* Only one operand is known to be a string. *)
let others = Sys.opaque_identity [Obj.repr 1; Obj.repr (1, 2); Obj.repr "keys are long"; Obj.repr "keys are longer"; Obj.repr "a"; Obj.repr 2.5]

let () =
  let key = Obj.repr (String.concat " " ["keys"; "are"; "long"]) and literal = Obj.repr "keys are long" in
  List.iter (fun other -> Printf.printf "%d %d %b %b\n" (compare other key) (compare literal other) (other = literal) (other > literal)) others
