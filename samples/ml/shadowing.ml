(* A second let does not change rate: it makes a
   new one. Under static scope, tax keeps seeing
   the first. *)
let rate = 10
let tax amount = amount * rate / 100
let rate = 50
let () = print_int (tax 200)

(* expect => output: 20 *)
(* expect --scope dynamic => output: 100 *)
