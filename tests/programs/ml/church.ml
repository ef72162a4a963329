(* Numerals as functions: closures over closures, many of them retained. *)
let zero f x = x
let next n f x = f (n f x)
let plus m n f x = m f (n f x)
let times m n f = m (n f)
let to_int n = n succ 0
let two f = next (next zero) f
let three f = next two f
let () = print_int (to_int (times three (plus two three)))
(* expect => output: 15 *)
