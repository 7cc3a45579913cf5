(* Frames below a watermark are not scanned again, so each way of coming back to one must remove it. *)
let fresh n = Sys.opaque_identity (ref n)

(* After its call returns, a frame holds new young values across further collections. *)
let rec resume depth =
  let before = fresh depth in
  if depth = 0 then (Gc.minor (); 0)
  else
    let below = resume (depth - 1) in
    let a = fresh 1 and b = fresh 2 and c = fresh 3 in
    Gc.minor ();
    ignore (fresh 0);
    below + !before + !a + !b + !c

(* An exception passes watermarks, and the handler's frame grows over one. *)
let rec escape depth =
  let before = fresh depth in
  if depth = 0 then (Gc.minor (); raise Exit)
  else
    match escape (depth - 1) with
    | total -> total + !before
    | exception Exit when depth mod 7 = 0 ->
      let a = fresh 10 and b = fresh 20 in
      Gc.minor ();
      ignore (fresh 0);
      !a + !b + !before

(* The same call is made again, with other values below it. *)
let rec again depth =
  let total = ref 0 in
  for round = 1 to if depth mod 10 = 5 then 2 else 1 do
    let held = fresh round in
    if depth = 0 then Gc.minor () else total := again (depth - 1) + !total;
    total := !total + !held
  done;
  !total

let () = Printf.printf "%d %d %d\n" (resume 200) (escape 200) (again 40)
