(* Bytes go straight into a channel's buffer, but not past its end, nor once it is closed. *)
let write path count =
  let out = open_out_bin path in
  for i = 1 to count do
    if i mod 1000 = 0 then output_string out (String.make (i mod 19) 'x') else output_byte out i
  done;
  close_out out;
  for _ = 1 to 2 do
    try output_char out 'a'; flush out with Sys_error _ -> if count > 10 then print_endline "closed"
  done

let () =
  let path = Filename.temp_file "bytewise" "" in
  write path 200_000;
  print_endline (Digest.to_hex (Digest.file path));
  for _ = 1 to 300 do write path 1 done;
  write path 70_000;
  print_endline (Digest.to_hex (Digest.file path));
  Sys.remove path

let () =
  for length = 0 to 20 do
    let text = Bytes.init 24 (fun i -> Char.chr (97 + i)) in
    Bytes.blit text 1 text 3 length;
    Bytes.blit text 2 text 0 length;
    print_endline (Bytes.to_string text)
  done
