(* let rec ... and puts both closures in the record
   that they close over, so each finds the other. *)
let rec even n = if n = 0 then true else odd (n - 1)
and odd n = if n = 0 then false else even (n - 1)

let () = print_string (string_of_bool (even 3))

(* expect => output: false *)
