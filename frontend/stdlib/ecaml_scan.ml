type source = {
  name : string;
  close : unit -> unit;
  next : unit -> int;
  mutable ahead : int;  (* the character looked at, [ended] or [nothing] *)
  mutable characters : int;
  mutable lines : int;
  mutable tokens : int;
  token : Buffer.t;
  mutable budget : int;  (* how many more characters the token may take *)
}

exception Bad_input of string

let reject problem = raise (Bad_input problem)
let ended = -1
let nothing = -2

let source ~name ~close next =
  { name; close; next; ahead = nothing; characters = 0; lines = 0; tokens = 0; token = Buffer.create 64; budget = 0 }

let name s = s.name
let close s = s.close ()
let characters_read s = s.characters
let lines_read s = s.lines
let tokens_read s = s.tokens

let at_end s =
  if s.ahead < 0 then (
    s.ahead <- s.next ();
    if s.ahead = Char.code '\n' then s.lines <- s.lines + 1);
  s.ahead = ended

let look s = if at_end s then raise End_of_file else Char.unsafe_chr s.ahead

let skip s =
  s.ahead <- nothing;
  s.characters <- s.characters + 1;
  s.budget <- s.budget - 1

let show = Ecaml_convert.caml_char
let mismatch wanted found = reject ("looking for " ^ show wanted ^ ", found " ^ show found)
let expect_exactly s wanted = if look s = wanted then skip s else mismatch wanted (look s)

let rec expect s = function
  | ' ' -> if not (at_end s) then ( match look s with ' ' | '\t' | '\n' | '\r' -> skip s; expect s ' ' | _ -> ())
  | '\n' ->
    if look s = '\r' then skip s;
    expect_exactly s '\n'
  | wanted -> expect_exactly s wanted

let expect_text s text = String.iter (expect s) text
let locate s problem = "scanf: bad input at char number " ^ string_of_int s.characters ^ ": " ^ problem
let explain s = function Bad_input problem | Failure problem -> locate s problem | other -> raise other

(* Tokens *)

let start s width =
  Buffer.clear s.token;
  s.budget <- width

let finish s =
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

let[@inline] sees s holds = s.budget > 0 && (not (at_end s)) && holds (look s)

let keep s =
  Buffer.add_char s.token (look s);
  skip s

let[@inline] keep_if s holds = sees s holds && (keep s; true)

let run s width holds =
  start s width;
  while keep_if s holds do () done;
  finish s

let in_word = function ' ' | '\t' | '\n' | '\r' -> false | _ -> true
let word s width = run s width in_word

let char s =
  start s 1;
  keep s;
  (finish s).[0]

let cut_short what why = reject ("scanning of " ^ what ^ " failed: " ^ why)
let too_short what = cut_short what "the specified length was too short for token"

let bool s =
  let width =
    match look s with 't' -> 4 | 'f' -> 5 | c -> reject ("the character " ^ show c ^ " cannot start a boolean")
  in
  let word = run s width (function ' ' | '\t' | '\n' | '\r' -> false | _ -> true) in
  match bool_of_string_opt word with Some b -> b | None -> reject ("invalid boolean '" ^ word ^ "'")

(* Numbers *)

let digit_value = function
  | '0' .. '9' as c -> Char.code c - 48
  | 'a' .. 'f' | 'A' .. 'F' as c -> (Char.code c land 7) + 9
  | _ -> 16
let keep_letter s letter = keep_if s (fun c -> Char.lowercase_ascii c = letter)
let keep_sign s = ignore (keep_if s (fun c -> c = '+' || c = '-'))

let rec keep_digits s base =
  if keep_if s (fun c -> digit_value c < base) then keep_digits s base
  else if sees s (fun c -> c = '_') then (skip s; keep_digits s base)

let keep_some_digits s base =
  if s.budget = 0 then too_short (if base = 10 then "decimal digits" else "digits");
  if digit_value (look s) >= base then (
    let kind = match base with 10 -> "decimal" | 2 -> "valid binary" | 8 -> "valid octal" | _ -> "valid hexadecimal" in
    reject ("character " ^ show (look s) ^ " is not a " ^ kind ^ " digit"));
  keep_digits s base

let integer s width letter =
  let prefixed prefix base =
    Buffer.add_string s.token prefix;
    keep_some_digits s base
  in
  start s width;
  (match letter with
  | 'u' -> prefixed "0u" 10
  | 'o' -> prefixed "0o" 8
  | 'x' | 'X' -> prefixed "0x" 16
  | _ ->
    keep_sign s;
    if letter = 'd' || not (keep_letter s '0') then keep_some_digits s 10
    else if keep_letter s 'x' then keep_some_digits s 16
    else if keep_letter s 'o' then keep_some_digits s 8
    else if keep_letter s 'b' then keep_some_digits s 2
    else keep_digits s 10);
  finish s

(* Digits of the fraction beyond the precision stay unread. Tells whether a point or an exponent came. *)
let keep_unsigned_float s precision base =
  keep_digits s base;
  let has_point = keep_letter s '.' in
  if has_point then (
    let withheld = max 0 (s.budget - precision) in
    s.budget <- s.budget - withheld;
    if sees s (fun c -> c <> '_') then keep_digits s base;
    s.budget <- s.budget + withheld);
  let has_exponent = keep_letter s (if base = 16 then 'p' else 'e') in
  if has_exponent then (keep_sign s; keep_some_digits s 10);
  has_point || has_exponent

let float s width precision letter =
  let hex = letter = 'h' || letter = 'H' in
  let malformed () =
    if hex then reject "not a valid float in hexadecimal notation"
    else reject "no dot or exponent part found in float token"
  in
  let keep_word = String.iter (fun c -> if not (keep_letter s c) then malformed ()) in
  if (hex || letter = 'F') && at_end s then malformed ();
  start s width;
  ignore (look s);
  keep_sign s;
  if hex then
    if keep_letter s 'n' then keep_word "an"
    else if keep_letter s 'i' then keep_word "nfinity"
    else (keep_word "0x"; ignore (keep_unsigned_float s precision 16))
  else if letter <> 'F' then ignore (keep_unsigned_float s precision 10)
  else if not (sees s (fun c -> digit_value c < 10)) then malformed ()
  else if not (keep_unsigned_float s precision (if keep_letter s '0' && keep_letter s 'x' then 16 else 10)) then
    malformed ();
  float_of_string (finish s)

(* Literals *)

let take s what =
  if s.budget = 0 then too_short what;
  if at_end s then cut_short what "premature end of file occurred before end of token";
  let c = look s in
  skip s;
  c

let illegal_escape s = reject ("illegal escape character " ^ show (look s))

let rec escaped_code s base missing code =
  if sees s (fun c -> digit_value c >= base) then illegal_escape s;
  let code = (code * base) + if at_end s then 0 else digit_value (look s) in
  if code > 255 then reject ("bad character decimal encoding \\" ^ string_of_int code);
  ignore (take s "a Char");
  if missing = 1 then Char.chr code else escaped_code s base (missing - 1) code

(* What follows a backslash. *)
let escape s =
  if sees s (fun c -> digit_value c < 10) then escaped_code s 10 3 0
  else if sees s (fun c -> not (String.contains "\\'\"ntbr x" c)) then illegal_escape s
  else
    match take s "a Char" with
    | 'n' -> '\n'
    | 't' -> '\t'
    | 'b' -> '\b'
    | 'r' -> '\r'
    | 'x' -> escaped_code s 16 2 0
    | c -> c

let caml_char s width =
  start s width;
  expect_exactly s '\'';
  Buffer.add_char s.token (match take s "a Char" with '\\' -> escape s | c -> c);
  if sees s (fun c -> c <> '\'') then mismatch '\'' (look s);
  ignore (take s "a Char");
  (finish s).[0]

let caml_string s width =
  let skip_if wanted = sees s (fun c -> c = wanted) && (skip s; true) in
  let rec contents () =
    match take s "a String" with
    | '"' -> finish s
    | '\\' ->
      if s.budget = 0 || at_end s then ignore (take s "a String");
      let returned = skip_if '\r' in
      if skip_if '\n' then while skip_if ' ' do () done
      else Buffer.add_char s.token (if returned then '\r' else escape s);
      contents ()
    | c -> Buffer.add_char s.token c; contents ()
  in
  start s width;
  expect_exactly s '"';
  contents ()
