(* Every pending multiplication waits in a closure. *)
let rec fact n k = if n = 0 then k 1 else fact (n - 1) (fun r -> k (n * r))
let () = fact 6 print_int
(* expect => output: 720 *)
