(* Each call of scale leaves a record behind, so
   the two closures share their code but not
   their factor. *)
let scale factor = fun n -> n * factor
let double = scale 2
let triple = scale 3
let () = print_int (double 10 + triple 1)

(* expect => output: 23 *)
