(* Binding a ref to a second name copies the
   location, not the cell. *)
let original = ref 1
let alias = original
let copy = ref !original
let () =
  alias := 5;
  Printf.printf "%d %d\n" !original !copy

(* expect => output: 5 1 *)
