(* By value the argument is evaluated once, before
   the call; by name at each use; by need at the
   first use only. *)
let noisy () = print_string "tick "; 4
let square n = n * n
let () = print_int (square (noisy ()))

(* expect => output: tick 16 *)
(* expect --pass name => output: tick tick 16 *)
(* expect --pass need => output: tick 16 *)
