(* A literal format is compiled to calls, and any other is read at run time. Both must print the same. *)
let pair ppf n = Format.fprintf ppf "@[<hv 1>(%d,@ %d)@]" n n
let show compiled read = print_endline (if compiled = read then compiled else compiled ^ " differs from " ^ read)
let later format = Format.asprintf (Sys.opaque_identity format)

let () =
  show (Format.asprintf "@[<v 2>a@,%5d@;<3 1>%S@]" 1 "s") (later "@[<v 2>a@,%5d@;<3 1>%S@]" 1 "s");
  show (Format.asprintf "@[<h>a@ b@]@[<b 1>c@;d@]@\n%a%!" pair 2) (later "@[<h>a@ b@]@[<b 1>c@;d@]@\n%a%!" pair 2);
  let long = String.make 50 'x' in
  show (Format.sprintf "@[<hov 3>%s@ %s@,%c@]@." long long 'c') (later "@[<hov 3>%s@ %s@,%c@]@." long long 'c');
  show (Format.asprintf "@[<hv>%s@;<1 2>%s@;<4>.@]" long long) (later "@[<hv>%s@;<1 2>%s@;<4>.@]" long long);
  show (Format.asprintf "@[<v %d>100%%@,@@@<1>%s@]" 3 "wide") (later "@[<v %d>100%%@,@@@<1>%s@]" 3 "wide");
  let waiting = Format.printf "@[%d@ %t@]@." 7 in
  print_endline "nothing is printed before the last argument";
  waiting (fun ppf -> pair ppf 8)
