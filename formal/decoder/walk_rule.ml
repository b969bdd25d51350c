(* The walk rule: section 5 of docs/certificate-format.md. *)

open Refusal
open Json
open Text

let max_blocks = 4096
let max_length_bits = 128

(* With p by colours, the certificate is as good for the complete multipartite graph on those classes. So there are
   fewer than k of them, and the colouring proves the goal. *)
type t = Classes of Z.t list list | Counts of Proved.walk

(* The walks go up to the first power of two above 2 T_hat. An error in squaring j is raised to the power 2^(t - j),
   so the later squarings need fewer bits. Rounding costs up to n, against a level that may be sqrt n below the
   largest total; the twelve spare bits keep the loss in all the squarings under a quarter. *)
let rounds length blocks =
  let t = Z.numbits length + 1 in
  List.init t (fun j -> Z.of_int (t - j + (2 * Z.numbits blocks) + 12))

let read value (graph : Proved.neighbours) vertices ~weighted =
  only [ "rule"; "epsilon_hat"; "T_hat"; "p"; "walk_ratios"; "precision" ] value;
  ignore (rational (field value "epsilon_hat"));
  if has_field value "precision" then ignore (integer (field value "precision"));
  list (field value "walk_ratios") |> List.iter (function
    | List [ low; high ] -> ignore (rational low, rational high)
    | ratio -> ignore (rational ratio));
  let length = integer (field value "T_hat") and p = field value "p" in
  let p0 = rational (field p "p0") and unit = rational (field p "unit") in
  require "T-hat" (Z.sign length > 0);
  limit "bits of T_hat" max_length_bits (Z.of_int (Z.numbits length));
  if has_field p "classes" then (
    only [ "p0"; "unit"; "classes" ] p;
    Classes (classes (string (field p "classes")) vertices))
  else (
    only [ "p0"; "unit"; "digits"; "nonedges"; "offset"; "edges" ] p;
    limit "blocks" max_blocks (count vertices);
    let signed key = has_field p key && (since_version_2 key; true) in
    let offset = if signed "offset" then integer (field p "offset") else Z.zero and on_edges = signed "edges" in
    (* Even an exact squaring is charged for rounding, so the first one must already fill its bits. *)
    let rounds = rounds length (count vertices) in
    let denominator = Z.shift_left (Z.lcm p0.den unit.den) ((Z.to_int (List.hd rounds) / 2) + 1) in
    let numerator (x : Q.t) = Z.mul x.num (Z.div denominator x.den) in
    let unit = numerator unit and queue key = Queue.of_seq (Array.to_seq (fixed_width "p-length" p key)) in
    let nonedges = queue "nonedges" and edges = if on_edges then queue "edges" else Queue.create () in
    let next numbers = require "p-length" (not (Queue.is_empty numbers)); Queue.pop numbers in
    let rec rows found = function
      | [] -> found
      | c :: later ->
        let row = Proved.row graph c in
        let entry entries d =
          if not (has row d) then Proved.put entries d (Z.mul unit (Z.sub (next nonedges) offset))
          else if on_edges then Proved.put entries d (Z.neg (Z.mul unit (next edges)))
          else entries
        in
        rows (Proved.put found c (List.fold_left entry Proved.Empty later)) later
    in
    let p = rows Proved.Empty vertices in
    require "p-length" (Queue.is_empty nonedges && Queue.is_empty edges);
    (* The roots of the weights get eight bits more than the walks can tell apart. *)
    let resolution = if weighted then Z.shift_left Z.one (2 * (Z.numbits length + 8)) else Z.one in
    Counts { denominator; p0 = numerator p0; p; resolution; rounds })
