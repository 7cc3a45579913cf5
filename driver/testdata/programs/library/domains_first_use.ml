(* Format and Random are first used inside the spawned domains, but belong to the main one. *)
let work () = (Format.get_std_formatter () == Format.std_formatter, Random.bits ())

let () =
  let first = Domain.spawn work in
  let second = Domain.spawn work in
  let (shared, a), (also_shared, b) = (Domain.join first, Domain.join second) in
  Printf.printf "own formatters: %b\nown random numbers: %b\n" (not (shared || also_shared)) (a <> b)
