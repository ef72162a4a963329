(* A whole file: types, an interpreter, helpers and tests, with and without ;; *)
module type ENV = sig type 't env;; val bind : 't env -> string -> 't -> 't env end
type ide = string
type exp = CstInt of int | CstTrue | Den of ide | Add of exp * exp | LessThan of exp * exp
  | If of exp * exp * exp | Let of ide * exp * exp | Fun of ide * exp | Apply of exp * exp
  | Letrec of ide * ide * exp * exp | Insert of exp * exp | Empty
type evT = Int of int | Bool of bool | Closure of ide * exp * evT env | Unbound
and 'v env = string -> 'v
exception Mismatch of string

let emptyEnv = fun (_ : string) -> Unbound
let bind (s : evT env) (x : string) (v : evT) = fun i -> if i = x then v else s i
let rec eval (e : exp) (s : evT env) : evT =
  match e with
  | CstInt n -> Int n
  | Den i -> s i
  | Let (i, e1, e2) -> let v = eval e1 s in eval e2 (bind s i v)
  | Add (a, b) -> (match eval a s, eval b s with
      | Int u, Int w -> Int (u + w)
      | _, _ -> raise (Mismatch "it's not an int (*"))
  | _ -> failwith "to do"
let show = function Int n -> string_of_int n | _ -> "?"

let n = Den "n"
let plus k e = Add (e, CstInt k)
let check title e = Printf.printf "%s: %s\n" title (show (eval e emptyEnv))
let climb : exp = Letrec ("up", "n",
  If (LessThan (n, CstInt 10), Apply (Den "up", plus 4 n), n),
  Apply (Den "up", CstInt 1))
let set = Insert (CstInt 1, Empty)
let n = CstInt 100
let shifted' = plus (-1) n;;
let open_term = Add (Den "k", n);;
let answer = eval open_term (bind emptyEnv "k" (Int 5));;
assert (eval shifted' emptyEnv = Int 99);;
let () =
  check "sets" set;
  check "climb" climb

(* expect => value: 13 *)
(* expect --entry "shifted'" => value: 99 *)
(* expect --entry answer => value: 105 *)
(* expect --entry open_term => value: 105 *)
(* expect --entry "plus 2 climb" => value: 15 *)
