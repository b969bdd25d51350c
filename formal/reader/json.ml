(* JSON and its values, as section 1 of docs/certificate-format.md restricts them. *)

open Refusal

type t = Bool of bool | Int of Z.t | String of string | List of t list | Object of (string * t) list

let max_depth = 16
let max_digits = 100_000
let is_digit c = '0' <= c && c <= '9'
let is_digits text = text <> "" && String.for_all is_digit text
let after start text = String.sub text start (String.length text - start)

let whole_number text =
  let digits = if String.starts_with ~prefix:"-" text then after 1 text else text in
  if not (is_digits digits && (digits = "0" || digits.[0] <> '0')) then malformed "an integer is badly written";
  limit "digits" max_digits (Z.of_int (String.length text));
  Z.of_string text

let parse text =
  let at = ref 0 in
  let fault () = malformed "not the JSON of a certificate, at byte %d" !at in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let next () = let c = peek () in incr at; c in
  let take wanted =
    let start = !at in
    while wanted (peek ()) do incr at done;
    String.sub text start (!at - start)
  in
  let blanks () = ignore (take (String.contains " \t\r\n")) in
  let skip c = blanks (); peek () = c && (incr at; true) in
  let code () =
    let digit () = match String.index_opt "0123456789abcdef" (Char.lowercase_ascii (next ())) with
      | Some value -> value
      | None -> fault () in
    List.fold_left (fun high () -> (16 * high) + digit ()) 0 [ (); (); (); () ]
  in
  let rec string buffer =
    Buffer.add_string buffer (take (fun c -> c >= ' ' && c <> '"' && c <> '\\'));
    match next () with
    | '"' -> Buffer.contents buffer
    | '\\' ->
      let c = next () in
      (match String.index_opt "\"\\/bfnrt" c with
       | Some index -> Buffer.add_char buffer "\"\\/\b\012\n\r\t".[index]
       | None when c = 'u' ->
         (* Half of a surrogate pair is kept as a byte that is not in UTF-8, and its number. *)
         let code = code () in
         if Uchar.is_valid code then Buffer.add_utf_8_uchar buffer (Uchar.of_int code)
         else Printf.bprintf buffer "\xff%x" code
       | None -> fault ());
      string buffer
    | _ -> fault ()
  in
  let items close item =
    let rec more found =
      let found = item () :: found in
      if skip ',' then more found else if skip close then List.rev found else fault ()
    in
    if skip close then [] else more []
  in
  let rec value depth =
    limit "levels of JSON" max_depth (Z.of_int depth);
    if skip '"' then String (string (Buffer.create 16))
    else if skip '[' then List (items ']' (fun () -> value (depth + 1)))
    else if skip '{' then
      Object (items '}' (fun () ->
        let key = if skip '"' then string (Buffer.create 16) else fault () in
        if skip ':' then (key, value (depth + 1)) else fault ()))
    else match take (fun c -> is_digit c || c = '-' || ('a' <= c && c <= 'z')) with
      | "true" -> Bool true
      | "false" -> Bool false
      | word -> (try Int (whole_number word) with Malformed _ -> fault ())
  in
  let result = value 0 in
  blanks ();
  if !at = String.length text then result else fault ()

let members = function Object pairs -> pairs | _ -> malformed "an object is expected"
let has_field value key = List.mem_assoc key (members value)

let field value key =
  match List.assoc_opt key (members value) with Some found -> found | None -> malformed "the field %s is missing" key

(* Refuses a key that is not in [known], or that comes twice. *)
let only known value =
  ignore (List.fold_left (fun left (key, _) ->
    if not (List.mem key left) then malformed "the field %S is unknown or repeated" key;
    List.filter (( <> ) key) left) known (members value))

let one_of value first second =
  if has_field value first = has_field value second then malformed "exactly one of %s and %s is expected" first second;
  has_field value first

let string = function String text -> text | _ -> malformed "a string is expected"
let list = function List items -> items | _ -> malformed "a list is expected"
let integer = function Int z -> z | String text -> whole_number text | _ -> malformed "an integer is expected"

let rational value =
  match List.map whole_number (String.split_on_char '/' (string value)) with
  | [ z ] -> Q.of_bigint z
  | [ z; d ] when Z.sign d > 0 -> Q.make z d
  | _ -> malformed "a rational is badly written"
