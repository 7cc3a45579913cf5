(* Scanf's sources of characters, and its readers of single tokens. A reader takes the most
   characters that it may consume. It may raise Bad_input, End_of_file or, for a number, Failure. *)

exception Bad_input of string

type source

(* [next] gives a character's code, or -1 at the end. *)
val source : name:string -> close:(unit -> unit) -> (unit -> int) -> source
val name : source -> string
val close : source -> unit
val at_end : source -> bool
val characters_read : source -> int
val lines_read : source -> int
val tokens_read : source -> int

(* The next character, which stays unread. *)
val look : source -> char

(* Matches a character of a format: a space stands for any blanks, a newline also for CR LF. *)
val expect : source -> char -> unit
val expect_exactly : source -> char -> unit
val expect_text : source -> string -> unit

(* The message of a Scan_failure, for a problem or for a reader's exception. Other exceptions go on. *)
val locate : source -> string -> string
val explain : source -> exn -> string

val char : source -> char
val caml_char : source -> int -> char
val caml_string : source -> int -> string
val bool : source -> bool

(* The longest run of characters that pass the test. *)
val run : source -> int -> (char -> bool) -> string
val in_word : char -> bool
val word : source -> int -> string

(* A numeral for the conversion of that letter, as int_of_string reads it. *)
val integer : source -> int -> char -> string

(* [float source width precision letter] *)
val float : source -> int -> int -> char -> float
