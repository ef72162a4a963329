(* OCaml evaluates operands from the right. It
   shows as soon as they have effects. *)
let say n = print_int n; print_char ' '; n
let () = print_int (say 7 - say 2)

(* expect => output: 2 7 5 *)
(* expect --order left => output: 7 2 5 *)
