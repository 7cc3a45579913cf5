module type S = sig type t val v : t end module type S2 = sig type t val v : t end module type U = sig type t type u
  val v : t end
let f (m : (module S with type t = 'a list)) = (m : (module S with type t = 'a list) :> (module S with type t = 'b
  option)) (* no: not-a-subtype *)
let f (m : (module S with type t = 'a list)) = (m : (module S with type t = 'a list) :> (module S with type t = int
  list))
let f (m : (module S with type t = 'a list)) = (m : (module S with type t = 'a list) :> (module S with type t = int))
  (* no: not-a-subtype *)
let f (m : (module S with type t = int)) = (m : (module S with type t = int) :> (module S with type t = 'a list))
  (* no: not-a-subtype *)
let f (m : (module S with type t = 'a)) = (m : (module S with type t = 'a) :> (module S))
let f (m : (module S)) = (m : (module S) :> (module S with type t = 'a)) (* no: not-a-subtype *)
let f (m : (module S with type t = 'a)) : (module S2 with type t = 'a) = m
let f (m : (module S with type t = 'a)) : (module S2) = m (* no: type-clash *)
let f (m : (module S)) : (module S2 with type t = 'a) = m (* no: type-clash *)
let f (m : (module S with type t = 'a list)) : (module S) = m (* no: type-clash *)
let f (m : (module U with type t = 'a and type u = 'a)) : (module U with type t = 'a) = m (* no: type-clash *)
module type I = sig type t = int val v : t end
let f (m : (module S with type t = 'a)) : (module I) = m
let f (m : (module S with type t = 'a list)) : (module I) = m (* no: type-clash *)
let f (m : (module S with type t = 'a list)) = (m : (module S with type t = 'a list) :> (module I))
  (* no: not-a-subtype *)
let f (m : (module I)) = (m : (module I) :> (module S with type t = 'a list)) (* no: not-a-subtype *)
let f (o : < m : 'a. (module S with type t = 'a) >) = (o :> < m : 'a. (module S with type t = 'a list) >)
  (* no: not-a-subtype *)
let f (o : < m : 'a 'b. (module S with type t = 'a) * 'b >) = (o :> < m : 'a 'b. (module S2 with type t = 'a) * 'b >)
  (* no: not-a-subtype *)
let f (o : < m : 'a 'b. 'a -> 'b -> (module S with type t = 'a) >) = (o :> < m : 'a 'b. 'a -> 'b -> (module S with
  type t = 'b) >) (* no: not-a-subtype *)
module M : sig val f : (module S with type t = 'a) -> (module S) end = struct let f x = x end
  (* no: signature-mismatch *)
module M : sig val f : (module S with type t = 'a) -> (module S2 with type t = 'b) end = struct let f x = x end
  (* no: signature-mismatch *)
module M : sig type 'a t = (module S with type t = 'a) end = struct type 'a t = (module S) end
  (* no: signature-mismatch *)
module M : sig type 'a t = (module S) end = struct type 'a t = (module S with type t = 'a) end
  (* no: signature-mismatch *)
type (_, _) eq = Refl : ('a, 'a) eq
module Both = struct include (struct type a = K type b = a = K let e = Refl end : sig type a = K type b = K val e :
  (a, b) eq end) let f () = match e with _ -> . end (* no: refutation-fails *)
let f (o : < m : 'a. 'a -> 'a; n : 'a. 'a -> 'a >) = (o :> < m : 'a. 'a -> 'a; n : 'a 'b. 'a -> 'b >)
  (* no: not-a-subtype *)
let f (o : < m : 'a 'b. 'a -> 'b -> 'a >) = (o :> < m : 'a 'b. 'a -> 'b -> 'b >) (* no: not-a-subtype *)
let f (o : < m : 'a. 'a -> 'b >) = (o : < m : 'a. 'a -> 'b > :> < m : 'a. 'a -> 'a >) (* no: not-a-subtype *)
let f (o : < m : 'a. ([< `A ] as 'a) -> int >) = (o :> < m : 'a. ([< `A | `B ] as 'a) -> int >)
  (* no: not-a-subtype *)
let f (o : < m : 'a. ([> `A ] as 'a) -> 'a >) = (o :> < m : 'a 'b. ([> `A ] as 'a) -> ([> `A ] as 'b) >)
  (* no: not-a-subtype *)
let f (o : < m : 'a. (< .. > as 'a) -> 'a >) = (o :> < m : 'a 'b. (< .. > as 'a) -> (< .. > as 'b) >)
  (* no: not-a-subtype *)
let f (x : [< `A of int & string ]) = (x : [< `A of int & string ] :> [ `A of int ])
let f (x : [< `A of & int ]) = (x : [< `A of & int ] :> [ `A of int ]) (* no: not-a-subtype *)
let f (x : < m : int; .. >) = (x : < m : int; .. > :> < m : int; n : int >)
let f (x : (< m : int; .. > as 'a)) = (x : 'a :> < n : int; .. >)
let f (x : a:int -> int) = (x :> b:int -> int) (* no: not-a-subtype *)
let f (x : ?a:int -> int) = (x :> a:int option -> int) (* no: not-a-subtype *)
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = (o#m 1, o#m "")
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) : [> `A of int ] = o#m "" (* no: type-clash *)
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = [o#m 1; o#m ""] (* no: type-clash *)
let f (o : < m : 'a. [< `A of 'a ] -> 'a >) = (o#m (`A 1) + 1, o#m (`A "") ^ "")
let rec f : 'a. 'a -> [> `A of 'a ] = fun x -> ignore (f 1); `A x
let rec f : 'a. [< `A of 'a ] -> 'a = function `A x -> ignore (f (`A 1) + 1); x (* no: not-polymorphic *)
let rec f : 'a. [> `A of 'a ] -> 'a -> 'a = fun v d -> match v with `A x -> x | `B y -> y | _ -> d
  (* no: not-polymorphic *)
let o = object method m : 'a. [< `A of 'a ] -> 'a = function `A x -> x end
let s : string = o#m (`A 1) (* no: type-clash *)
let f () = let o = Fun.id o in ignore (o#m (`A 1)); (o#m (`A 2) : string) (* no: type-clash *)
let pair = (o#m (`A 1), o#m (`A ""))
let o = object method m : 'a. < x : 'a; .. > -> 'a = fun r -> r#x end
let f () = let o = Fun.id o in ignore (o#m (object method x = 1 end)); (o#m (object method x = 1 end) : string)
  (* no: type-clash *)
let f () = o#m (object method x = 1 method y = 2 end) + 1
let o = object method m : 'a. 'a -> [> `A of 'a ] = fun x -> `A x end
let n = match o#m "" with `A n -> n + 1 | _ -> 0 (* no: type-clash *)
let rec f : 'a. [< `A of 'a ] -> 'a = function `A x -> ignore (x (`A 1) + 1); x (* no: not-polymorphic *)
let f (o : < m : 'a. < x : 'a; .. > -> 'a >) = o#m (object method x = 1 method y = 2 end) + 1
let f (o : < m : 'a. < x : 'a; .. > -> 'a >) : string = o#m (object method x = 1 method y = 2 end) (* no: type-clash *)
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = match o#m 1 with `A n -> n | `B -> 0 | _ -> 1
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = ([o#m 1; `B], [o#m ""; `C])
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = ([o#m 1; `B 1], [o#m ""; `B ""]) (* no: type-clash *)
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = let g x = [o#m x; `B x] in (g 1, g "") (* no: type-clash *)
let f (o : < m : 'a. 'a -> [> `A of 'a ] >) = o#m 1
let v = f (object method m : 'a. 'a -> [ `A of 'a ] = fun x -> `A x end)
