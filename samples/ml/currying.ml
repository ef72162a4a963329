(* A function of two parameters is two functions:
   one record for each argument. With a tuple it
   is one function, and one record. *)
let curried a b = a - b
let tupled (a, b) = a - b
let from_ten = curried 10
let () = print_int (from_ten (tupled (5, 1)))

(* expect => output: 6 *)
