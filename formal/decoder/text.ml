(* The small grammars of proofs. Nothing in this folder is trusted: whatever it returns, Proved.check tests. *)

open Refusal

(* The certificate being decoded, and how far the decoding has come. *)
let version = ref 1
let vertex_count = ref 0
let position = ref ("", 0)

let place () = match !position with
  | _, 0 -> "the proof"
  | unit, count -> Printf.sprintf "the proof, read up to %s %d," unit count

let since_version_2 what = if !version < 2 then malformed "%s is not in version 1" what
let not_covered rule = malformed "the rule %S is unknown here, or not covered by the proved checker" rule
let require name holds = if not holds then rejected "[%s] %s does not hold" name (place ())
let map f items = List.rev (List.rev_map f items)
let count items = Z.of_int (List.length items)
let has = Proved.Z.testbit

let table pairs = List.fold_left (fun t (key, value) -> Proved.put t key value) Proved.Empty pairs

let indexed items =
  fst (List.fold_left (fun (t, i) item -> (Proved.put t i item, Z.succ i)) (Proved.Empty, Z.zero) items)

let mask = List.fold_left (fun found v -> Z.logor found (Proved.bit v)) Z.zero

(* The members of a mask, in order. *)
let members mask =
  let bytes = Z.to_bits mask and found = ref [] in
  for i = String.length bytes - 1 downto 0 do
    let byte = Char.code bytes.[i] in
    if byte <> 0 then
      for b = 7 downto 0 do if byte land (1 lsl b) <> 0 then found := Z.of_int ((8 * i) + b) :: !found done
  done;
  !found

let natural text =
  if String.length text < 18 && Json.is_digits text && (text.[0] <> '0' || text = "0")
  then Z.of_int (int_of_string text)
  else if Json.is_digits text then Json.whole_number text
  else malformed "a step is badly written"

(* Vertices of the goal [inside], joined by commas. *)
let listed condition inside text =
  let vertex text = let v = natural text in require condition (Z.fits_int v && has inside v); v in
  require condition (text <> "");
  map vertex (String.split_on_char ',' text)

let vertex = function
  | Json.Int v -> require "vertex" (Z.sign v >= 0 && Z.lt v (Z.of_int !vertex_count)); v
  | _ -> malformed "a vertex is expected"

let vertices value = map vertex (Json.list value)

(* The classes of a colour string, which has a colour for each of [vertices]. *)
let classes =
  let by_letter : Z.t list array = Array.make 256 [] in
  fun text vertices ->
    let by_name = lazy (Hashtbl.create 16) and letters = ref [] and left = ref vertices and start = ref 0 in
    let read i = function
      | '0' .. '9' when i + 1 < String.length text -> ()
      | 'A' .. 'Z' | 'a' .. 'z' as letter ->
        let v = match !left with v :: rest -> left := rest; v | [] -> rejected "[colour-length] too many colours" in
        if i = !start then (
          let code = Char.code letter in
          if by_letter.(code) == [] then letters := code :: !letters;
          by_letter.(code) <- v :: by_letter.(code))
        else (
          let name = String.sub text !start (i + 1 - !start) and by_name = Lazy.force by_name in
          Hashtbl.replace by_name name (v :: Option.value ~default:[] (Hashtbl.find_opt by_name name)));
        start := i + 1
      | _ -> malformed "a colour string is badly written"
    in
    Fun.protect ~finally:(fun () -> List.iter (fun code -> by_letter.(code) <- []) !letters) (fun () ->
      String.iteri read text;
      require "colour-length" (!left == []);
      let short = List.map (Array.get by_letter) !letters in
      if Lazy.is_val by_name then Hashtbl.fold (fun _ -> List.cons) (Lazy.force by_name) short else short)

let base64 = function
  | 'A' .. 'Z' as c -> Char.code c - 65
  | 'a' .. 'z' as c -> Char.code c - 71
  | '0' .. '9' as c -> Char.code c + 4
  | '+' -> 62
  | '/' -> 63
  | _ -> malformed "a character is not a base-64 digit"

(* The numbers of the field [key], each as many base-64 digits long as the field [digits] says. *)
let fixed_width condition value key =
  let digits = Json.integer (Json.field value "digits") and text = Json.string (Json.field value key) in
  if Z.sign digits <= 0 then malformed "digits must be positive";
  limit "digits" Json.max_digits digits;
  let digits = Z.to_int digits and push high c = Z.add (Z.shift_left high 6) (Z.of_int (base64 c)) in
  require condition (String.length text mod digits = 0);
  Array.init (String.length text / digits) (fun i -> String.fold_left push Z.zero (String.sub text (i * digits) digits))

(* Packed numbers. One that no machine integer holds is cut to a number too large for every use. *)
let packed text =
  let found = ref [] and high = ref 0 and pending = ref false in
  text |> String.iter (fun c ->
    let digit = base64 c in
    high := Int.min (1 lsl 50) ((32 * !high) + (digit land 31));
    pending := digit >= 32;
    if not !pending then (found := Z.of_int !high :: !found; high := 0));
  if !pending then malformed "packed numbers end in the middle of one";
  List.rev !found

(* A function that gives the words of [text] one by one. *)
let words text =
  let start = ref (if text = "" then 1 else 0) in
  fun () ->
    if !start > String.length text then None
    else
      let stop = Option.value ~default:(String.length text) (String.index_from_opt text !start ' ') in
      let word = String.sub text !start (stop - !start) in
      start := stop + 1;
      if word = "" then malformed "a step or lemma is empty" else Some word

let halves separator text =
  match String.split_on_char separator text with
  | [ first; second ] -> (first, second)
  | _ -> malformed "a step or lemma needs one %C" separator
