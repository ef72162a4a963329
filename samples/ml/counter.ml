(* A ref cell lives in the heap: it outlives the
   call that made it, and only the closure can
   still reach it. *)
let new_ticket =
  let last = ref 0 in
  fun () -> incr last; !last

let first = new_ticket ()
let second = new_ticket ()
let () = print_int (first * 10 + second)

(* expect => output: 12 *)
