(* The graph and the claim of a certificate: sections 2 and 3 of docs/certificate-format.md. *)

open Refusal
open Json

(* Each operation on a set of vertices costs n / 8 bytes, and some recursions are n deep. *)
let max_vertices = 1 lsl 17

(* Each edge (u, v) has u < v, and is listed once. *)
type graph = { n : int; edges : (Z.t * Z.t) list; names : string array; weights : Q.t array option }

type t = { version : int; graph : graph; complement : bool; claim : Proved.claim; proof : Json.t }

let order z =
  if Z.sign z < 0 then malformed "the number of vertices is negative";
  limit "vertices" max_vertices z;
  Z.to_int z

let graph6 text =
  if not (String.for_all (fun c -> '?' <= c && c <= '~') text) then malformed "a character is not graph6";
  let six i = if i < String.length text then Char.code text.[i] - 63 else malformed "the graph6 text is too short" in
  let start, stop = if six 0 < 63 then (0, 1) else if six 1 < 63 then (1, 4) else (2, 8) in
  let n = List.fold_left (fun high low -> (64 * high) + low) 0 (List.init (stop - start) (fun i -> six (start + i))) in
  let n = order (Z.of_int n) in
  let pairs = n * (n - 1) / 2 and bit i = six (stop + (i / 6)) land (32 lsr (i mod 6)) <> 0 in
  if stop <> if n <= 62 then 1 else 4 then malformed "the graph6 size is not in its shortest form";
  if String.length text <> stop + ((pairs + 5) / 6) then malformed "the graph6 text has the wrong length";
  for i = pairs to ((pairs + 5) / 6 * 6) - 1 do if bit i then malformed "the graph6 padding is not zero" done;
  let edges = ref [] in
  for v = 1 to n - 1 do
    for u = 0 to v - 1 do if bit ((v * (v - 1) / 2) + u) then edges := (Z.of_int u, Z.of_int v) :: !edges done
  done;
  (n, !edges)

let rows text =
  let rows = Array.of_list (String.split_on_char ';' text) and edges = ref [] in
  let n = Array.length rows - 1 in
  if rows.(n) <> "" then malformed "the last row does not end with a semicolon";
  let step u last gap =
    let v = Z.add last (whole_number gap) in
    if Z.leq v last || Z.geq v (Z.of_int n) then malformed "a gap in the rows leaves the graph";
    edges := (u, v) :: !edges;
    v
  in
  rows |> Array.iteri (fun u row ->
    if row <> "" then ignore (List.fold_left (step (Z.of_int u)) (Z.of_int u) (String.split_on_char ',' row)));
  (n, !edges)

let numbered first n = Array.init n (fun v -> Z.to_string (Z.add first (Z.of_int v)))

let graph weighted value =
  only ([ "n"; "first"; "names"; "graph6"; "rows" ] @ if weighted then [ "weights" ] else []) value;
  let n = order (integer (field value "n")) in
  let each key read =
    let items = Array.of_list (list (field value key)) in
    if Array.length items = n then Array.map read items else malformed "%s does not have n entries" key
  in
  let names =
    if one_of value "first" "names" then numbered (integer (field value "first")) n else each "names" string in
  if List.length (List.sort_uniq compare (Array.to_list names)) <> n then malformed "two vertices have one name";
  let size, edges =
    if one_of value "graph6" "rows" then graph6 (string (field value "graph6"))
    else rows (string (field value "rows")) in
  if size <> n then malformed "the edges are those of a graph on %d vertices, not %d" size n;
  let weight item = if Q.sign (rational item) < 0 then malformed "a weight is negative" else rational item in
  { n; edges; names; weights = (if weighted then Some (each "weights" weight) else None) }

let coq (x : Q.t) = { Proved.qnum = x.num; qden = x.den }

let read value =
  only [ "format"; "version"; "claim"; "graph"; "proof" ] value;
  if field value "format" <> String "exactwalk-certificate" then malformed "the format is not exactwalk-certificate";
  let version = match Z.to_string (integer (field value "version")) with
    | "1" -> 1
    | "2" -> 2
    | _ -> malformed "this checker reads versions 1 and 2" in
  let claim = field value "claim" and proof = field value "proof" in
  let kind = string (field claim "type") in
  let graph = graph (kind = "clique-weight" || kind = "stable-weight") (field value "graph") in
  let fields keys = only ("type" :: "complement" :: keys) claim in
  let k () = fields [ "k" ]; integer (field claim "k") in
  let bounds ?(also = []) number make =
    fields ("lower" :: "upper" :: also);
    make (number (field claim "lower")) (number (field claim "upper"))
  in
  let fraction item = coq (rational item) in
  let weights = Array.map coq (Option.value ~default:[||] graph.weights) in
  let weight v = if Z.sign v >= 0 && Z.lt v (Z.of_int graph.n) then weights.(Z.to_int v) else coq Q.zero in
  let obstructed c = if has_field proof "obstruction" then Proved.Both (c, NotPerfect) else c in
  let stated : Proved.claim = match kind with
    | "no-clique" -> NoClique (k ())
    | "clique" -> HasClique (k ())
    | "clique-number" -> bounds integer (fun lower upper -> Proved.CliqueNumber (lower, upper))
    | "stability-number" -> bounds integer Proved.stabilityNumber
    | "clique-weight" -> bounds fraction (fun lower upper -> Proved.CliqueWeight (weight, lower, upper))
    | "stable-weight" -> bounds fraction (Proved.stableWeight weight)
    | "chromatic-number" -> obstructed (bounds integer (fun lower upper -> Proved.ChromaticNumber (lower, upper)))
    | "clique-cover-number" -> obstructed (bounds integer Proved.cliqueCoverNumber)
    | "not-perfect" -> fields []; NotPerfect
    | "theta" when version = 2 ->
      bounds ~also:[ "variant" ] fraction (Proved.theta (match string (field claim "variant") with
        | "schrijver" -> Schrijver
        | "lovasz" -> Lovasz
        | "szegedy" -> Szegedy
        | other -> malformed "the variant %S is unknown" other))
    | other -> malformed "the claim %S is not covered in version %d" other version in
  let complement = has_field claim "complement" && match field claim "complement" with
    | Bool flag -> flag
    | _ -> malformed "complement must be true or false" in
  { version; graph; complement; claim = stated; proof }

(* The words are taken from the claim as Coq receives it. *)
let in_words { graph; complement; claim; _ } =
  let whole = Z.to_string and fraction (x : Proved.q) = Q.to_string (Q.make x.qnum x.qden) in
  let with_decimals round (x : Proved.q) =
    let one = Z.pow (Z.of_int 10) 15 in
    let units = round (Z.mul x.qnum one) x.qden in
    let rec trim text =
      if String.ends_with ~suffix:"0" text then trim (String.sub text 0 (String.length text - 1)) else text in
    let before, rest = Z.div_rem (Z.abs units) one in
    let part = trim (after 1 (whole (Z.add one rest))) and sign = if Z.sign units < 0 then "-" else "" in
    if Z.equal x.qden Z.one then fraction x
    else Printf.sprintf "%s (%s%s%s%s)" (fraction x) sign (whole before) (if part = "" then "" else ".") part
  in
  let between ?(note = " (bounds only)") quantity lower upper =
    if lower = upper then Printf.sprintf "has %s %s" quantity lower
    else Printf.sprintf "has %s at least %s and at most %s%s" quantity lower upper note
  in
  let rec words : Proved.claim -> string = function
    | NoClique k -> "has no clique of size " ^ whole k
    | HasClique k -> "has a clique of size " ^ whole k
    | CliqueNumber (l, u) -> between "clique number" (whole l) (whole u)
    | OfComplement (CliqueNumber (l, u)) -> between "stability number" (whole l) (whole u)
    | CliqueWeight (_, l, u) -> between "maximum clique weight" (fraction l) (fraction u)
    | OfComplement (CliqueWeight (_, l, u)) -> between "maximum stable set weight" (fraction l) (fraction u)
    | ChromaticNumber (l, u) -> between "chromatic number" (whole l) (whole u)
    | OfComplement (ChromaticNumber (l, u)) -> between "clique cover number" (whole l) (whole u)
    | OfComplement (ThetaBar (t, l, u)) ->
      let name = match t with Schrijver -> "Schrijver" | Lovasz -> "Lovasz" | Szegedy -> "Szegedy" in
      let low = with_decimals Z.fdiv l in
      between ~note:"" (name ^ " theta") low (if fraction l = fraction u then low else with_decimals Z.cdiv u)
    | NotPerfect -> "is not perfect"
    | Both (c, d) -> words c ^ " and " ^ words d
    | ThetaBar _ | OfComplement _ -> invalid_arg "no certificate makes this claim"
  in
  Printf.sprintf "%sthe graph (n = %d, m = %d) %s"
    (if complement then "the complement of " else "") graph.n (List.length graph.edges) (words claim)
