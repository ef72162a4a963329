(* Each approximation of sum is
   defined on one more number. *)
let rec sum n =
  if n = 0 then 0
  else n + sum (n - 1) in
sum 4
(* expect => value: 10 *)
