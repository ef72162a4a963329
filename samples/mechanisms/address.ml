(* Names are gone: (m,n) means m static
   links, and then slot n. *)
(* catena: --env address *)
let width = 4 in
let area (left, right) =
  let length = right - left in
  length * width in
area (2, 7)
(* expect => value: 20 *)
