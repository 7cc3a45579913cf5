(* Floats as text, on both sides of every limit of the runtime's own conversion. *)
let samples =
  [ 0.; 0.5; 1.5; 2.5; 0.125; 0.375; 0.045; 1.005; 9.9999999999995; 99.5; 999999999999.5; 1e12; 123456789012345.6;
    4503599627370495.5; 4503599627370496.; 1e19; 1.8446744073709552e19; 1e-7; 5e-23; 1e-300; infinity ]

let () =
  List.iter (fun x ->
      Printf.printf "%.0f %.2f %.19f %.20f %g %.1g %.15g %.17g %s %.3f\n" x x x x x x x x (string_of_float x) (-.x))
    samples

let () =
  List.iter (fun text -> Printf.printf "%h\n" (float_of_string text))
    [ "0"; "0.1"; "3."; "-2.675"; "999999999999999"; "9007199254740993"; "0.000000000000001"; "1_0.5"; "1e23" ]

let () =
  let digest = ref "" and x = ref 0.7 in
  for i = 1 to 3000 do
    x := Float.rem (!x *. 1.37 +. 0.013) 1e7;
    let text = Printf.sprintf "%.*f" (i mod 12) !x in
    digest := Digest.string (Printf.sprintf "%s%s %.*g %h" !digest text (i mod 17) !x (float_of_string text))
  done;
  print_endline (Digest.to_hex !digest)

let () =
  let x = Sys.opaque_identity 0.9 in
  Printf.printf "%.12f\n" ((2. *. cos x) -. sin x +. (3. *. sin (x +. 1.)))
