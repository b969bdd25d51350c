(* The proof that each claim takes: sections 3 and 10 of docs/certificate-format.md. *)

open Refusal
open Json
open Text

let max_scale_bits = 8192
let rule value = string (field value "rule")
let expect name keys value = if rule value = name then only ("rule" :: keys) value else not_covered (rule value)

let witness value = expect "witness" [ "set" ] value; vertices (field value "set")

(* The largest clique and the largest stable set of a cycle on 2r + 1 vertices have 2 and r of them. Branching on one
   vertex shows both, and 2r < 2r + 1 then rules out a colouring as small as a clique, here and in the complement. *)
let odd_cycle value : Proved.proof =
  only [ "rule"; "cycle" ] value;
  let hole = match rule value with "odd-hole" -> true | "odd-antihole" -> false | other -> not_covered other in
  let set = vertices (field value "cycle") in
  let cycle = Array.of_list set and r = List.length set / 2 in
  require "hole" (r >= 2 && Array.length cycle = (2 * r) + 1);
  let branch through avoiding : Proved.script =
    Step (Branch cycle.(0), Step (Colouring through, Step (Colouring avoiding, Done))) in
  let alternate first = List.init r (fun i -> cycle.(first + (2 * i))) in
  let edges first number = List.init number (fun i -> [ cycle.(first + (2 * i)); cycle.(first + (2 * i) + 1) ]) in
  let cliques = (2, branch [ [ cycle.(1); cycle.(2 * r) ] ] [ alternate 1; alternate 2 ]) in
  let stable_sets = (r, branch (edges 2 (r - 1)) (edges 1 r)) in
  let (omega, no_clique), (alpha, no_stable_set) = if hole then (cliques, stable_sets) else (stable_sets, cliques) in
  Imperfect (set, Z.of_int omega, no_clique, Weights (set, Colour_rules.ones set, Z.of_int (alpha + 1), no_stable_set))

let bounds (graph : Certificate.graph) everyone value : Proved.proof =
  expect "bounds" [ "set"; "refutation" ] value;
  let set = vertices (field value "set") and script = Split_rule.refutation (field value "refutation") in
  match graph.weights with
  | None -> Bounds (set, Z.one, script)
  | Some weights ->
    let scale = weights |> Array.fold_left (fun scale (w : Q.t) ->
      limit "bits of the weights' denominator" max_scale_bits (Z.of_int (Z.numbits scale));
      Z.lcm scale w.den) Z.one in
    let weightless = List.filter (fun v -> Q.sign weights.(Z.to_int v) = 0) everyone in
    Bounds (set, scale, Step (Part (Z.zero, mask weightless), Step (Split_rule.singletons weightless, script)))

let partition lower everyone value : Proved.proof =
  expect "partition" [ "set"; "steps"; "classes"; "obstruction" ] value;
  let argument =
    if one_of value "set" "steps" then let set = vertices (field value "set") in fun _ _ -> Colour_rules.clique set
    else (
      since_version_2 "a partition with steps";
      Colour_rules.argument (Queue.of_seq (List.to_seq (list (field value "steps")))) (Z.pred lower))
  in
  Partition (classes (string (field value "classes")) everyone, argument)

(* A clique is the dual matrix with one row, which marks it. *)
let enclosure everyone value : Proved.proof =
  expect "enclosure" [ "lower"; "upper" ] value;
  let lower = field value "lower" and upper = field value "upper" in
  let rows =
    if rule lower = "witness" then [ Colour_rules.ones (witness lower) ]
    else (expect "dual" [ "digits"; "entries" ] lower; Colour_rules.dual lower everyone)
  in
  Enclosure (rows, fun graph ->
    if rule upper = "walk" then
      match Walk_rule.read upper graph everyone ~weighted:false with
      | Classes classes -> ByColouring classes
      | Counts counts -> ByWalks counts
    else (expect "colouring" [ "classes" ] upper; ByColouring (classes (string (field upper "classes")) everyone)))

let proof (c : Certificate.t) =
  version := c.version;
  vertex_count := c.graph.n;
  position := ("", 0);
  let everyone = List.init c.graph.n Z.of_int in
  let rec decode value : Proved.claim -> Proved.proof = function
    | NoClique _ -> Refutation (Split_rule.refutation value)
    | HasClique _ -> Witness (witness value)
    | CliqueNumber _ | CliqueWeight _ -> bounds c.graph everyone value
    | ChromaticNumber (lower, _) -> partition lower everyone value
    | NotPerfect -> odd_cycle value
    | ThetaBar _ -> enclosure everyone value
    | OfComplement claim -> decode value claim
    | Both (first, second) -> Pair (decode value first, decode (field value "obstruction") second)
  in
  decode c.proof c.claim
