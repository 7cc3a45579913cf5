type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external unsafe_make : int -> 'a -> 'a array = "caml_make_vect"
external unsafe_create_float : int -> float array = "caml_floatarray_create"
external unsafe_sub : 'a array -> int -> int -> 'a array = "caml_array_sub"
external unsafe_blit : 'a array -> int -> 'a array -> int -> int -> unit = "caml_array_blit"
external append : 'a array -> 'a array -> 'a array = "caml_array_append"

let is_bad_length n = n lsr 54 <> 0
let is_bad_range a start n = start < 0 || n < 0 || start > length a - n
let make n x = if is_bad_length n then invalid_arg "Array.make" else unsafe_make n x
let create_float n = if is_bad_length n then invalid_arg "Float.Array.create" else unsafe_create_float n

let init n f =
  if n > 0 then (
    let a = make n (f 0) in
    for i = 1 to n - 1 do
      unsafe_set a i (f i)
    done;
    a)
  else if n = 0 then [||]
  else invalid_arg "Array.init"

let make_matrix rows columns x =
  let matrix = make rows [||] in
  for row = 0 to rows - 1 do
    unsafe_set matrix row (make columns x)
  done;
  matrix

let sub a start n = if is_bad_range a start n then invalid_arg "Array.sub" else unsafe_sub a start n
let copy a = unsafe_sub a 0 (length a)

let fill a start n x =
  if is_bad_range a start n then invalid_arg "Array.fill";
  for i = start to start + n - 1 do
    unsafe_set a i x
  done

let blit source from target into n =
  if is_bad_range source from n || is_bad_range target into n then invalid_arg "Array.blit";
  unsafe_blit source from target into n

let rec total_length sum = function [] -> sum | a :: rest -> total_length (sum + length a) rest

let rec blit_all target into = function
  | [] -> target
  | a :: rest ->
    if length a > 0 then unsafe_blit a 0 target into (length a);
    blit_all target (into + length a) rest

let rec concat = function
  | [] -> [||]
  | [||] :: rest -> concat rest
  | first :: _ as arrays -> blit_all (make (total_length 0 arrays) (unsafe_get first 0)) 0 arrays

(* Traversals *)

let iter f a =
  for i = 0 to length a - 1 do
    f (unsafe_get a i)
  done

let iteri f a =
  for i = 0 to length a - 1 do
    f i (unsafe_get a i)
  done

let map f a = init (length a) (fun i -> f (unsafe_get a i))
let mapi f a = init (length a) (fun i -> f i (unsafe_get a i))
let map_inplace f a = iteri (fun i x -> unsafe_set a i (f x)) a
let mapi_inplace f a = iteri (fun i x -> unsafe_set a i (f i x)) a

(* The accumulator is a parameter and no ref, so that a tuple or a record there need not be allocated. *)
let fold_left f first a =
  let n = length a in
  let rec from i acc = if i < n then from (i + 1) (f acc (unsafe_get a i)) else acc in
  from 0 first

let fold_right f a last =
  let rec from i acc = if i >= 0 then from (i - 1) (f (unsafe_get a i) acc) else acc in
  from (length a - 1) last

let fold_left_map f first a =
  let acc = ref first in
  let step x =
    let next, y = f !acc x in
    acc := next;
    y
  in
  let mapped = map step a in
  (!acc, mapped)

let iter2 f a b =
  if length a <> length b then invalid_arg "Array.iter2: arrays must have the same length";
  iteri (fun i x -> f x (unsafe_get b i)) a

let map2 f a b =
  if length a <> length b then invalid_arg "Array.map2: arrays must have the same length";
  mapi (fun i x -> f x (unsafe_get b i)) a

let split pairs = (map fst pairs, map snd pairs)
let combine a b = if length a <> length b then invalid_arg "Array.combine" else map2 (fun x y -> (x, y)) a b

(* Searches *)

(* The first index that satisfies [holds], or the length. *)
let first_index holds a =
  let i = ref 0 in
  while !i < length a && not (holds !i) do
    incr i
  done;
  !i

let exists holds a = first_index (fun i -> holds (unsafe_get a i)) a < length a
let for_all holds a = first_index (fun i -> not (holds (unsafe_get a i))) a = length a
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let exists2 holds a b =
  if length a <> length b then invalid_arg "Array.exists2";
  first_index (fun i -> holds (unsafe_get a i) (unsafe_get b i)) a < length a

let for_all2 holds a b =
  if length a <> length b then invalid_arg "Array.for_all2";
  not (exists2 (fun x y -> not (holds x y)) a b)

let rec find_mapi_from f a i =
  if i = length a then None
  else match f i (unsafe_get a i) with None -> find_mapi_from f a (i + 1) | found -> found

let find_mapi f a = find_mapi_from f a 0
let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt holds a = find_mapi (fun _ x -> if holds x then Some x else None) a
let find_index holds a = find_mapi (fun i x -> if holds x then Some i else None) a

(* Conversions *)

let to_list a = fold_right (fun x rest -> x :: rest) a []
let rec list_length n = function [] -> n | _ :: rest -> list_length (n + 1) rest

let rec store_list a i step = function
  | [] -> a
  | x :: rest ->
    unsafe_set a i x;
    store_list a (i + step) step rest

let of_list = function [] -> [||] | x :: rest -> store_list (make (list_length 1 rest) x) 1 1 rest

let of_seq seq =
  let rec gather n reversed seq =
    match (seq (), reversed) with
    | Seq.Cons (x, rest), _ -> gather (n + 1) (x :: reversed) rest
    | Seq.Nil, [] -> [||]
    | Seq.Nil, last :: _ -> store_list (make n last) (n - 1) (-1) reversed
  in
  gather 0 [] seq

let rec seq_from item a i () =
  if i < length a then Seq.Cons (item i (unsafe_get a i), seq_from item a (i + 1)) else Seq.Nil

let to_seq a = seq_from (fun _ x -> x) a 0
let to_seqi a = seq_from (fun i x -> (i, x)) a 0

(* [sort] is a bottom-up heap sort on a ternary heap, as in OCaml: it is not stable, and programs
   can see where it leaves equal elements. *)

(* The index of the greatest child of [parent] among the first n elements, or -1. *)
let greatest_child cmp a n parent =
  let first = (3 * parent) + 1 in
  if first >= n then -1
  else
    let best = if first + 1 < n && cmp (unsafe_get a first) (unsafe_get a (first + 1)) < 0 then first + 1 else first in
    if first + 2 < n && cmp (unsafe_get a best) (unsafe_get a (first + 2)) < 0 then first + 2 else best

let rec sink cmp a n hole x =
  let child = greatest_child cmp a n hole in
  if child >= 0 && cmp (unsafe_get a child) x > 0 then (
    unsafe_set a hole (unsafe_get a child);
    sink cmp a n child x)
  else unsafe_set a hole x

let rec sink_hole cmp a n hole =
  let child = greatest_child cmp a n hole in
  if child < 0 then hole
  else (
    unsafe_set a hole (unsafe_get a child);
    sink_hole cmp a n child)

let rec rise cmp a hole x =
  let parent = (hole - 1) / 3 in
  if hole > 0 && cmp (unsafe_get a parent) x < 0 then (
    unsafe_set a hole (unsafe_get a parent);
    rise cmp a parent x)
  else unsafe_set a hole x

let sort cmp a =
  let n = length a in
  for parent = ((n + 1) / 3) - 1 downto 0 do
    sink cmp a n parent (unsafe_get a parent)
  done;
  for last = n - 1 downto 1 do
    let x = unsafe_get a last in
    unsafe_set a last (unsafe_get a 0);
    if last = 1 then unsafe_set a 0 x else rise cmp a (sink_hole cmp a last 0) x
  done

(* [stable_sort] is a merge sort with a spare array of half the length. *)

let insertion_sort cmp source from target into n =
  for i = 0 to n - 1 do
    let x = unsafe_get source (from + i) and hole = ref (into + i) in
    while !hole > into && cmp (unsafe_get target (!hole - 1)) x > 0 do
      unsafe_set target !hole (unsafe_get target (!hole - 1));
      decr hole
    done;
    unsafe_set target !hole x
  done

let merge cmp left left_start left_length right right_start right_length target into =
  let l = ref left_start and r = ref right_start and next = ref into in
  let left_stop = left_start + left_length and right_stop = right_start + right_length in
  while !l < left_stop && !r < right_stop do
    let x = unsafe_get left !l and y = unsafe_get right !r in
    if cmp x y <= 0 then (
      unsafe_set target !next x;
      incr l)
    else (
      unsafe_set target !next y;
      incr r);
    incr next
  done;
  if !l < left_stop then unsafe_blit left !l target !next (left_stop - !l)
  else unsafe_blit right !r target !next (right_stop - !r)

let short_run = 5

(* Sorts n elements of [a] into [target], using their old places as room. *)
let rec sort_into cmp a from target into n =
  if n <= short_run then insertion_sort cmp a from target into n
  else
    let half = n / 2 in
    let rest = n - half in
    sort_into cmp a (from + half) target (into + half) rest;
    sort_into cmp a from a (from + rest) half;
    merge cmp a (from + rest) half target (into + half) rest target into

let stable_sort cmp a =
  let n = length a in
  if n <= short_run then insertion_sort cmp a 0 a 0 n
  else
    let half = n / 2 in
    let rest = n - half in
    let spare = unsafe_make rest (unsafe_get a 0) in
    sort_into cmp a half spare 0 rest;
    sort_into cmp a 0 a rest half;
    merge cmp a rest half spare 0 rest a 0

let fast_sort = stable_sort

let init_matrix rows columns f =
  if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix";
  init rows (fun row -> init columns (fun column -> f row column))

(* Fisher and Yates's shuffle, from the last place down. *)
let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then
      invalid_arg
        ("Array.shuffle: 'rand " ^ string_of_int (i + 1) ^ "' returned " ^ string_of_int j
       ^ ", out of expected range [0; " ^ string_of_int i ^ "]");
    let x = unsafe_get a i in
    unsafe_set a i (unsafe_get a j);
    unsafe_set a j x
  done

let equal same a b = length a = length b && for_all2 same a b

let compare order a b =
  let rec from i =
    if i = length a then 0 else match order (unsafe_get a i) (unsafe_get b i) with 0 -> from (i + 1) | sign -> sign
  in
  if length a <> length b then Stdlib.compare (length a) (length b) else from 0

module Floatarray = struct
  external create : int -> floatarray = "caml_floatarray_create"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"

  let create n = if n < 0 then invalid_arg "Float.Array.create" else create n
end
