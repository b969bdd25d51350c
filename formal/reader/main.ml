(* exactwalk-verified CERT [GRAPH]: files, streams, verdicts and exit codes. *)

open Refusal

let usage = "usage: exactwalk-verified CERT [GRAPH]"
let max_bytes = 1 lsl 30

let all_of channel =
  let buffer = Buffer.create 65536 in
  (try
     while true do
       Buffer.add_channel buffer channel 65536;
       limit "bytes" max_bytes (Z.of_int (Buffer.length buffer))
     done
   with End_of_file -> ());
  Buffer.contents buffer

let gunzip packed =
  let path, channel = Filename.open_temp_file ~mode:[ Open_binary ] "exactwalk" ".gz" in
  Fun.protect ~finally:(fun () -> Sys.remove path) (fun () ->
    output_string channel packed;
    close_out channel;
    let pipe = Unix.open_process_args_in "gzip" [| "gzip"; "-dc"; path |] in
    let text = all_of pipe in
    if Unix.close_process_in pipe = WEXITED 0 then text else malformed "the gzip data is damaged")

let unmarked text = if String.starts_with ~prefix:"\xef\xbb\xbf" text then Json.after 3 text else text

let contents path =
  let text = try all_of (if path = "-" then stdin else open_in_bin path) with Sys_error why -> malformed "%s" why in
  unmarked (if String.starts_with ~prefix:"\x1f\x8b" text then gunzip text else text)

(* Each certificate with its line. *)
let documents text =
  let number = ref 0 in
  let lines = String.split_on_char '\n' text |> List.filter_map (fun line ->
    incr number;
    if String.trim line = "" then None else Some (!number, unmarked line)) in
  let whole line = try ignore (Json.parse line); true with Malformed _ -> false in
  match lines with (_, first) :: _ :: _ when whole first -> lines | _ -> [ (1, text) ]

(* Returns the claim in words only if the proved function accepts. *)
let verify text given =
  let c = Certificate.read (Json.parse text) in
  let words = Certificate.in_words c and claim = if c.complement then Proved.OfComplement c.claim else c.claim in
  try
    Option.iter (fun given -> Graph_file.require_same c.graph (Lazy.force given)) given;
    if Proved.check (Z.of_int c.graph.n) c.graph.edges claim (Claims.proof c) then words
    else rejected "%s does not hold" (Text.place ())
  with Rejected why -> rejected "not proved that %s: %s" words why

(* Runs [action], says why it is refused if it is, and gives the exit code. *)
let outcome ?(suffix = "") place action =
  let complain code why = Printf.eprintf "exactwalk-verified: %s: %s\n%!" place why; code in
  try action () with
  | Rejected why -> Printf.printf "REJECTED: %s%s\n" why suffix; 1
  | Malformed why -> complain 2 why
  | Past_limit why -> complain 3 why
  | Out_of_memory | Stack_overflow -> complain 3 "past the limit of memory or of the stack (see ulimit -s)"

let run path graph_path =
  let documents = Array.of_list (documents (contents path)) in
  let graphs = Option.map (fun path -> Graph_file.read (contents path)) graph_path and count = Array.length documents in
  graphs |> Option.iter (fun graphs ->
    if Array.length graphs <> count then (
      Array.iter (fun graph -> ignore (Lazy.force graph)) graphs;
      rejected "[graph] there are %d certificates and %d graphs" count (Array.length graphs)));
  let codes = documents |> Array.mapi (fun index (line, text) ->
    let place = if count > 1 then Printf.sprintf "%s:%d" path line else path in
    let suffix = if count > 1 then Printf.sprintf " (%s)" (String.escaped place) else "" in
    outcome ~suffix place (fun () ->
      Printf.printf "VERIFIED: %s%s\n" (verify text (Option.map (fun graphs -> graphs.(index)) graphs)) suffix;
      0)) in
  let worst = List.find (fun code -> Array.mem code codes) [ 1; 2; 3; 0 ] in
  if count > 1 && worst = 0 then Printf.printf "VERIFIED: the claims of all %d certificates hold\n" count
  else if count > 1 then print_endline "REJECTED: not every certificate holds";
  worst

let () =
  (* Masks are short-lived, and a large minor heap keeps them out of the major one. Packed rows fill that
     one many times over, so it is never compacted. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200; max_overhead = max_int };
  exit (try match List.tl (Array.to_list Sys.argv) with
    | [ ("-h" | "--help") ] -> print_endline usage; 0
    | [ path ] -> outcome path (fun () -> run path None)
    | [ path; graph ] -> outcome path (fun () -> run path (Some graph))
    | _ -> prerr_endline usage; 2
  with error -> prerr_endline ("exactwalk-verified: internal error: " ^ Printexc.to_string error); 70)
