(* A retained record is reclaimed as soon
   as no closure reaches it. *)
(* catena: --retention collect *)
let times k = fun n -> k * n in
let six = times 2 3 in
six + 1
(* expect => value: 7 *)
