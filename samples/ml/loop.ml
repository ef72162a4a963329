(* Each round of a for loop binds its counter in a
   new record, so a closure made in round 2 still
   sees 2 when the loop is over. *)
let saved = ref (fun () -> 0)
let () =
  for round = 1 to 3 do
    if round = 2 then saved := (fun () -> round)
  done;
  print_int (!saved ())

(* expect => output: 2 *)
