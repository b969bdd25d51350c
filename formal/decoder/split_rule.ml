(* Refutations, as scripts of the proved steps: sections 4 and 6 of docs/certificate-format.md. *)

open Refusal
open Json
open Text

type goal = Proved.goal

(* The size rule is the colouring in which every vertex has a colour of its own. *)
let singletons vertices = Proved.Colouring (map (fun v -> [ v ]) vertices)

let walk value (g : goal) : Proved.step =
  if field value "rule" <> String "walk" then malformed "walks holds another rule";
  let vertices = members g.inside in
  let weighted = List.exists (fun v -> not (Z.equal (g.weigh v) Z.one)) vertices in
  match Walk_rule.read value g.around vertices ~weighted with
  | Classes classes -> Colouring classes
  | Counts counts -> Walk (vertices, counts)

let cover text (g : goal) : Proved.step =
  let debts = Hashtbl.create 16 in
  let debt v = match Hashtbl.find_opt debts v with Some debt -> debt | None -> g.weigh v in
  let charged text =
    let set = listed "cover" g.inside text in
    let charge = List.fold_left (fun least v -> Z.min least (debt v)) (debt (List.hd set)) set in
    List.iter (fun v -> Hashtbl.replace debts v (Z.sub (debt v) charge)) set;
    (charge, set)
  in
  Cover (members g.inside, map charged (String.split_on_char ';' text))

let orbit text (g : goal) : Proved.step =
  let vertices, permutations = halves '=' text in
  (* Last to first, the order in which a removal spreads along a cycle. *)
  let rec pairs first found = function
    | u :: (v :: _ as rest) -> pairs first ((u, v) :: found) rest
    | last -> (List.hd last, first) :: found
  in
  let cycle found text = let cycle = listed "orbit" g.inside text in pairs (List.hd cycle) found cycle in
  let permutation text = List.fold_left cycle [] (String.split_on_char '/' text) in
  Orbit (listed "orbit" g.inside vertices, map permutation (String.split_on_char ';' permutations))

let drop text (g : goal) : Proved.step =
  let rec exchanges held room = function
    | [] -> []
    | v :: rest ->
      let row = Proved.row g.around v in
      let t = match List.find_opt (fun t -> not (has row t)) held with Some t -> t | None -> v in
      let joins = Proved.Z.log2 (Proved.Z.ldiff (Proved.remove room t) row) in
      (v, t) :: exchanges (joins :: held) (Proved.beside g.around room joins) rest
  in
  let vertices = listed "drop" g.inside text in
  let u = List.hd vertices in
  Drop (u, exchanges [ u ] (Proved.beside g.around g.inside u) (List.tl vertices))

let fold text (g : goal) : Proved.step =
  let with_rivals v = Proved.Z.ldiff g.inside (Proved.row g.around v) in
  match listed "fold" g.inside text with
  | [ v; u ] ->
    Fold (v, u, members (Proved.remove (with_rivals v) u), members (Z.logxor (with_rivals v) (with_rivals u)))
  | _ -> malformed "a fold lists two vertices"

(* The proved search goes from the highest number down. *)
let tree text (g : goal) : Proved.step =
  let order, numbers = halves '=' text in
  let order = listed "tree" g.inside order in
  require "tree" (List.length order = Z.popcount g.inside);
  Tree (indexed (List.rev order), count order, packed numbers)

let step walks word (g : goal) : Proved.step =
  let rest = after 1 word and newer decode = since_version_2 (Printf.sprintf "the step %C" word.[0]); decode in
  match word.[0] with
  | '0' .. '9' ->
    (match listed "branch" g.inside word with [ v ] -> Branch v | _ -> malformed "a step is badly written")
  | '/' -> let a, part = halves '=' rest in let a = natural a in Part (a, mask (listed "part" g.inside part))
  | '.' when rest = "" -> singletons (members g.inside)
  | ':' -> Colouring (classes rest (members g.inside))
  | '+' -> cover rest g
  | '*' when rest = "" -> require "steps" (not (Queue.is_empty walks)); walk (Queue.pop walks) g
  | '~' -> newer orbit rest g
  | '-' -> newer drop rest g
  | '^' -> newer fold rest g
  | '@' -> newer tree rest g
  | c -> not_covered (String.make 1 c)

let refutation value : Proved.script =
  match string (field value "rule") with
  | "size" -> only [ "rule" ] value; Look (fun g -> Step (singletons (members g.inside), Done))
  | "walk" -> Look (fun g -> Step (walk value g, Done))
  | "split" ->
    only [ "rule"; "steps"; "walks" ] value;
    let next = words (string (field value "steps")) in
    let walks = Queue.of_seq (List.to_seq (list (field value "walks"))) in
    let rec from number : Proved.script =
      match next () with
      | None -> position := ("step", number - 1); Done
      | Some word ->
        Look (fun g ->
          position := ("step", number);
          let step = step walks word g in
          let rest = from (number + 1) in
          if rest == Done then require "steps" (Queue.is_empty walks);
          Step (step, rest))
    in
    from 1
  | other -> not_covered other
