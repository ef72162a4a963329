(* With no retention the closure dangles.
   The next call reuses the slot, and its
   static link points at itself. *)
(* catena: --retention off *)
let times k = fun n -> k * n in
times 2 3
(* expect => error: itself *)
(* expect --retention keep => value: 6 *)
