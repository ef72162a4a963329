(* Declarations and commands given to the drivers one after another, at the toplevel. *)
# #use "interpreter.ml";;
type ide = string
val sem : exp * dval env * mval store -> eval = <fun>
# let d = [("n", Newloc(Eint 4)); ("r", Newloc(Eint 1))];;
val d : (string * exp) list =
  [("n", Newloc (Eint 4)); ("r", Newloc (Eint ...))]
# let step = [Assign(Den "r", Prod(Val(Den "r"), Val(Den "n")))] @
    Assign(Den "n", Diff(Val(Den "n"), Eint 1)) :: [];;
val step : com list = [Assign (Den "r", ...); ...]
# let (rho, sigma) = semdv(d, emptyenv Unbound, emptystore Undefined);;
val rho : dval Funenv.env = <abstr>
val sigma : mval Funstore.store = <abstr>
# let final = semc(While(Not(Iszero(Val(Den "n"))), step), rho, sigma);;
val final : mval Funstore.store = <abstr>
# semcl(step, rho, sigma);;
- : mval Funstore.store = <abstr>
# sem(Val(Den "r"), rho, final);;
- : eval = Int 24
(* expect => value: 24 *)
(* expect --entry final => variables: n=0 r=24 *)
(* expect --entry step => variables: n=3 r=4 *)
