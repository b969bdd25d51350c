(* DIMACS and graph6 files, and the comparison with them: section 8 of docs/certificate-format.md. *)

open Refusal
open Certificate

let words line =
  List.filter (( <> ) "") (String.split_on_char ' ' (String.map (function '\t' -> ' ' | c -> c) line))

let natural text = if Json.is_digits text then Z.of_string text else malformed "%S is not a whole number" text

(* An integer, a decimal or a fraction, with no sign. *)
let amount text =
  match (String.split_on_char '/' text, String.split_on_char '.' text) with
  | [ top; bottom ], _ when Z.sign (natural bottom) > 0 -> Q.make (natural top) (natural bottom)
  | _, [ whole; part ] -> Q.make (natural (whole ^ part)) (Z.pow (Z.of_int 10) (String.length part))
  | _ -> Q.of_bigint (natural text)

let ordered u v = (Z.of_int (Int.min u v), Z.of_int (Int.max u v))

let dimacs lines =
  let rows = lines |> List.filter_map (fun line -> match words (String.lowercase_ascii line) with
    | "c" :: _ -> None
    | row -> Some row) in
  let n, m, rows = match rows with
    | [ "p"; _; n; m ] :: rows -> (order (natural n), natural m, rows)
    | _ -> malformed "a DIMACS file starts with `p WORD n m`" in
  let vertex text =
    let v = natural text in
    if Z.sign v > 0 && Z.leq v (Z.of_int n) then Z.to_int v - 1 else malformed "there is no vertex %s" text
  in
  let weights = Array.make n None in
  let listed = rows |> List.filter_map (function
    | [ "e"; u; v ] -> Some (ordered (vertex u) (vertex v))
    | [ "e"; u; v; number ] ->
      ignore (amount (if number.[0] = '-' then Json.after 1 number else number));
      Some (ordered (vertex u) (vertex v))
    | [ "n"; v; weight ] when Option.is_none weights.(vertex v) -> weights.(vertex v) <- Some (amount weight); None
    | row -> malformed "the DIMACS line %S is not understood" (String.concat " " row)) in
  let edges = List.sort_uniq compare (List.filter (fun (u, v) -> not (Z.equal u v)) listed) in
  let counts number = Z.equal m (Z.of_int number) and distinct = List.length edges in
  if not (counts (List.length listed) || counts distinct || (counts (2 * distinct) && 4 * distinct > n * (n - 1))) then
    malformed "the DIMACS file does not have the %s edges that it announces" (Z.to_string m);
  { n; edges; names = numbered Z.one n; weights = Some (Array.map (Option.value ~default:Q.one) weights) }

let graph6_line line =
  let header = ">>graph6<<" and line = String.trim line in
  let n, edges =
    graph6 (if String.starts_with ~prefix:header line then Json.after (String.length header) line else line) in
  { n; edges; names = numbered Z.zero n; weights = Some (Array.make n Q.one) }

(* No line of graph6 holds a blank, and a `p` line does. *)
let read text =
  let lines = String.split_on_char '\n' (String.map (function '\r' -> '\n' | c -> c) text) in
  let lines = List.filter (fun line -> words line <> []) lines in
  if lines = [] then malformed "the graph file is empty"
  else if List.exists (fun line -> List.length (words line) > 1) lines then [| lazy (dimacs lines) |]
  else Array.map (fun line -> lazy (graph6_line line)) (Array.of_list lines)

let require_same stored given =
  let differ what = rejected "[graph] the graph file has other %s" what in
  if stored.n <> given.n then differ "vertices";
  let index = Hashtbl.create given.n in
  Array.iteri (fun v name -> Hashtbl.add index name v) given.names;
  let place = stored.names |> Array.map (fun name -> try Hashtbl.find index name with Not_found -> differ "vertices") in
  let moved = List.rev_map (fun (u, v) -> ordered place.(Z.to_int u) place.(Z.to_int v)) stored.edges in
  if List.sort compare moved <> List.sort compare given.edges then differ "edges";
  stored.weights |> Option.iter (Array.iteri (fun v weight ->
    if not (Q.equal weight (Option.get given.weights).(place.(v))) then differ "weights"))
