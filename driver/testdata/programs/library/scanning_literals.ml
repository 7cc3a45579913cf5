(* A literal format is compiled to reads, and any other is read at run time. Both must give the same. *)
let outcome scan = try scan () with Scanf.Scan_failure problem | Failure problem -> problem | End_of_file -> "the end"
let show n x word c = if n = 0 then failwith "the receiver's own" else Printf.sprintf "%d %g %s %c" n x word c

let () =
  ["12, 2.5 abcdef"; "-3,1e3\tx y"; "0,1 abcd"; "12; 2.5"; "12,"; "x"; "99999999999999999999999,"]
  |> List.iter (fun input ->
         let compiled = outcome (fun () -> Scanf.sscanf input "%d, %f %3s%c" show) in
         let read = outcome (fun () -> Scanf.sscanf input (Sys.opaque_identity (format_of_string "%d, %f %3s%c")) show) in
         print_endline (if compiled = read then compiled else compiled ^ " differs from " ^ read));
  let next = Scanf.sscanf "1 2" " %d" in
  next print_int;
  next print_int
