(* Too few colours: sections 9 and 10.2 of docs/certificate-format.md. *)

open Refusal
open Json
open Text

(* A mask of all the literals then takes 1 MB. *)
let max_variables = 1 lsl 22

let ones vertices = table (map (fun v -> (v, Z.one)) vertices)

(* A clique is the weights rule with weights 1: it holds no stable set of two vertices. *)
let clique set : Proved.argument = Weights (set, ones set, Z.of_int 2, Step (Colouring [ set ], Done))

let beside condition set items =
  require condition (List.compare_lengths set items = 0);
  List.rev (List.rev_map2 (fun v item -> (v, item)) set items)

(* The rows of a dual matrix whose columns are [vertices]. *)
let dual value vertices =
  let entries = fixed_width "dual" value "entries" and m = List.length vertices in
  require "dual" (m > 0 && Array.length entries mod m = 0);
  let half = Z.shift_left Z.one ((6 * Z.to_int (integer (field value "digits"))) - 1) in
  List.init (Array.length entries / m) (fun r ->
    table (List.mapi (fun i v -> (v, Z.sub entries.((r * m) + i) half)) vertices))

let lemmas text variables =
  let next = words text and literals = Z.shift_left variables 1 in
  let rec from number () : Proved.lemmas =
    match next () with
    | None -> NoMore
    | Some word ->
      position := ("lemma", number);
      let clause, hints = halves ':' word in
      let clause = packed clause in
      require "hint" (List.for_all (fun l -> Z.lt l literals) clause);
      Next (clause, packed hints, from (number + 1))
  in
  from 1 ()

(* The argument for the goal ([inside], [c]), taken from the front of [steps]. *)
let rec argument steps c inside graph : Proved.argument =
  require "steps" (not (Queue.is_empty steps));
  let step = Queue.pop steps in
  let set keys =
    only ("rule" :: "set" :: keys) step;
    let set = vertices (field step "set") in
    require "subgraph" (Proved.distinct_in inside set);
    set
  in
  match string (field step "rule") with
  | "clique" -> clique (set [])
  | "weights" ->
    let set = set [ "weights"; "k"; "refutation" ] and weights = map integer (list (field step "weights")) in
    require "weights" (List.for_all (fun w -> Z.sign w > 0) weights);
    let stable_sets = Split_rule.refutation (field step "refutation") in
    Weights (set, table (beside "weights" set weights), integer (field step "k"), stable_sets)
  | "zykov" ->
    only [ "rule"; "pair" ] step;
    (match vertices (field step "pair") with
     | [ u; v ] -> Zykov (u, v, argument steps c, argument steps c)
     | _ -> rejected "[pair] a pair has two vertices")
  | "mycielski" ->
    let pairs = beside "shadow" (set [ "apex"; "shadows" ]) (vertices (field step "shadows")) in
    Mycielski (vertex (field step "apex"), pairs, argument steps (Z.pred c))
  | "join" ->
    only [ "rule"; "sets"; "needs" ] step;
    (* One set at a time is split off. Then fewer than no colours are left, which the empty clique refutes. *)
    let rec joins sets rest _ _ : Proved.argument = match sets with
      | [] -> clique []
      | (set, need) :: others ->
        let rest = Proved.Z.ldiff rest (mask set) in
        Join (set, rest, Z.pred need, argument steps (Z.pred need), joins others rest)
    in
    let sets = map vertices (list (field step "sets")) in
    joins (beside "join" sets (map integer (list (field step "needs")))) (mask (List.concat sets)) inside graph
  | "clauses" ->
    let set = set [ "clique"; "lemmas" ] in
    let m = count set in
    require "goal" (Z.sign c >= 0 && Z.lt c m);
    limit "variables" max_variables (Z.mul m c);
    Lemmas (indexed set, m, integer (field step "clique"), lemmas (string (field step "lemmas")) (Z.mul m c))
  | "dual" -> let set = set [ "digits"; "entries" ] in Dual (set, dual step set)
  | other -> not_covered other
