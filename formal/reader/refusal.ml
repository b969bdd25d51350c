(* The three ways not to verify. *)

exception Rejected of string
exception Malformed of string
exception Past_limit of string

let rejected format = Printf.ksprintf (fun text -> raise (Rejected text)) format
let malformed format = Printf.ksprintf (fun text -> raise (Malformed text)) format

let limit name bound amount =
  if Z.gt amount (Z.of_int bound) then raise (Past_limit (Printf.sprintf "past the limit of %d %s" bound name))
