open Ecaml_format

module Scanning = struct
  type in_channel = Ecaml_scan.source
  type scanbuf = in_channel
  type file_name = string

  external next_byte : Stdlib.in_channel -> int = "caml_ml_input_byte"

  let named name channel = Ecaml_scan.source ~name ~close:(fun () -> close_in channel) (fun () -> next_byte channel)
  let from_channel channel = named "unnamed Stdlib input channel" channel
  let stdin = named "-" stdin

  (* A file is closed when its end is reached. *)
  let open_in path =
    if path = "-" then stdin
    else
      let channel = open_in path and ended = ref false in
      Ecaml_scan.source ~name:path ~close:(fun () -> close_in channel) (fun () ->
          let byte = if !ended then -1 else next_byte channel in
          if byte < 0 then (ended := true; close_in channel);
          byte)

  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let close_in = Ecaml_scan.close

  let from_string s =
    let next = ref 0 in
    Ecaml_scan.source ~name:"unnamed character string" ~close:ignore (fun () ->
        if !next = String.length s then -1 else (incr next; Char.code s.[!next - 1]))

  let from_function read =
    Ecaml_scan.source ~name:"unnamed function" ~close:ignore (fun () -> try Char.code (read ()) with End_of_file -> -1)

  let end_of_input = Ecaml_scan.at_end
  let beginning_of_input source = Ecaml_scan.characters_read source = 0
  let name_of_input = Ecaml_scan.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure of string

(* The test for the members of a set such as ^a-z_ *)
let member_of set =
  let negated = set.[0] = '^' and last = String.length set - 1 in
  let after i = if set.[i] = '%' && i < last then i + 2 else i + 1 in
  let rec holds (c : char) i =
    i <= last
    &&
    let next = after i in
    if next < last && set.[next] = '-' then
      (set.[next - 1] <= c && c <= set.[after (next + 1) - 1]) || holds c (after (next + 1))
    else set.[next - 1] = c || holds c next
  in
  fun c -> holds c (if negated then 1 else 0) <> negated

(* The character of a scanning indication at i, and the index after it. *)
let indication_at format i =
  if i + 1 >= String.length format || format.[i] <> '@' then (None, i)
  else if format.[i + 1] <> '%' then (Some format.[i + 1], i + 2)
  else if i + 2 < String.length format && format.[i + 2] = '%' then (Some '%', i + 3)
  else (None, i)

let read_text source c width stopper =
  let goes_on =
    match (c.letter, stopper) with
    | '[', _ ->
      let is_member = member_of c.inner in
      fun x -> is_member x && Some x <> stopper
    | _, Some stop -> fun x -> x <> stop
    | _, None -> Ecaml_scan.in_word
  in
  let text = Ecaml_scan.run source width goes_on in
  (match stopper with
  | Some stop when (c.letter = '[' || String.length text < width) && not (Ecaml_scan.at_end source) ->
    Ecaml_scan.expect_exactly source stop
  | _ -> ());
  text

let read_integer source c width =
  let numeral = Ecaml_scan.integer source width c.letter in
  match c.kind with
  | 'l' -> Obj.repr (Int32.of_string numeral)
  | 'L' -> Obj.repr (Int64.of_string numeral)
  | 'n' -> Obj.repr (Nativeint.of_string numeral)
  | _ -> Obj.repr (int_of_string numeral)

let check_type text model =
  let show = Ecaml_convert.caml_string in
  match type_of text = type_of model with
  | true -> text
  | false -> raise (Scan_failure ("bad input: format type mismatch between " ^ show text ^ " and " ^ show model))
  | exception Failure problem -> raise (Scan_failure problem)

let limit = function Absent -> max_int | Given n -> n | Star -> invalid_arg "scanf: bad conversion \"%*\""

let read_value source readers c =
  let width = limit c.width in
  match c.letter with
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> read_integer source c width
  | 'f' | 'e' | 'E' | 'g' | 'G' | 'F' | 'h' | 'H' ->
    Obj.repr (Ecaml_scan.float source width (limit c.precision) c.letter)
  | 'c' ->
    Obj.repr (if c.flags land Ecaml_convert.zero_flag <> 0 then Ecaml_scan.look source else Ecaml_scan.char source)
  | 'C' -> Obj.repr (Ecaml_scan.caml_char source width)
  | 'S' -> Obj.repr (Ecaml_scan.caml_string source width)
  | 'b' | 'B' -> Obj.repr (Ecaml_scan.bool source)
  | 'n' -> Obj.repr (Ecaml_scan.characters_read source)
  | 'l' -> Obj.repr (Ecaml_scan.lines_read source)
  | 'N' | 'L' -> Obj.repr (Ecaml_scan.tokens_read source)
  | '{' | '(' -> Obj.repr (check_type (Ecaml_scan.caml_string source width) c.inner)
  | 'r' ->
    let reader = List.hd !readers in
    readers := List.tl !readers;
    reader source
  | letter -> invalid_arg ("scanf: bad conversion \"%" ^ String.make 1 letter ^ "\"")

(* Adds the values that the format reads from i on to [values], last first. *)
let rec read source readers format i values =
  let literal c next = Ecaml_scan.expect source c; read source readers format next values in
  if i = String.length format then values
  else if format.[i] <> '%' then literal format.[i] (i + 1)
  else
    let c = conversion_at format i in
    let add x = if c.ignored then values else x :: values in
    match c.letter with
    | '%' | '@' -> literal c.letter c.stop
    | '!' when not (Ecaml_scan.at_end source) -> raise (Scan_failure "end of input not found")
    | '!' | ',' -> read source readers format c.stop values
    | 's' | '[' ->
      let stopper, next = indication_at format c.stop in
      read source readers format next (add (Obj.repr (read_text source c (limit c.width) stopper)))
    | '(' ->
      let inner = read_value source readers c in
      read source readers format c.stop (read source readers (Obj.obj inner) 0 (add inner))
    | _ -> read source readers format c.stop (add (read_value source readers c))

let rec count_readers format i =
  match String.index_from_opt format i '%' with
  | None -> 0
  | Some percent ->
    let c = conversion_at format percent in
    count_readers format c.stop + match c.letter with 'r' -> 1 | '(' -> count_readers c.inner 0 | _ -> 0

let rec apply (f : Obj.t) = function [] -> f | (x : Obj.t) :: earlier -> Obj.obj (apply f earlier) x

(* Takes the readers of %r and then the receiver of the values; only then does it read. *)
let scan source ~failed ~succeeded format =
  let format = string_of_format format in
  let run readers receiver =
    match read source (ref readers) format 0 [] with
    | values -> succeeded (apply receiver values)
    | exception Ecaml_scan.Bad_input problem -> failed source (Scan_failure problem)
    | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> failed source failure
    | exception Invalid_argument problem -> invalid_arg (problem ^ " in format " ^ Ecaml_convert.caml_string format)
  in
  let rec take missing readers =
    if missing = 0 then Obj.repr (run (List.rev readers))
    else Obj.repr (fun reader -> take (missing - 1) (reader :: readers))
  in
  Obj.obj (take (if String.contains format 'r' then count_readers format 0 else 0) [])

let report source = function
  | Scan_failure problem | Failure problem -> raise (Scan_failure (Ecaml_scan.locate source problem))
  | failure -> raise failure

let kscanf source failed format = scan source ~failed ~succeeded:Obj.obj format
let bscanf source : ('a, 'b, 'c, 'd) scanner = fun format -> kscanf source report format
let bscanf_opt source format = scan source ~failed:(fun _ _ -> None) ~succeeded:(fun result -> Some result) format
let ksscanf s failed format = kscanf (Scanning.from_string s) failed format
let sscanf s format = bscanf (Scanning.from_string s) format
let sscanf_opt s format = bscanf_opt (Scanning.from_string s) format
let scanf format = bscanf Scanning.stdin format
let scanf_opt format = bscanf_opt Scanning.stdin format

let format_from_string s (model : ('a, 'b, 'c, 'd, 'e, 'f) format6) : ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  Obj.magic (check_type s (string_of_format model))

let bscanf_format source model f = f (format_from_string (bscanf source "%S" (fun s -> s)) model)
let sscanf_format s model f = bscanf_format (Scanning.from_string s) model f
let unescaped s = sscanf ("\"" ^ s ^ "\"") "%S%!" (fun text -> text)
