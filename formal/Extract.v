(** Extraction to OCaml. Beyond Coq's own mappings of booleans, lists and integers, the seven below are trusted. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From ExactWalk Require Import Soundness.

Extract Constant Z.land => "Z.logand".
Extract Constant Z.lor => "Z.logor".
Extract Constant Z.ldiff => "(fun a b -> Z.logxor a (Z.logand a b))".
Extract Constant Z.testbit => "(fun a i -> Z.sign i >= 0 && Z.testbit a (Z.to_int i))".
Extract Constant Z.log2 => "(fun a -> if Z.sign a > 0 then Z.of_int (Z.numbits a - 1) else Z.zero)".
Extract Constant Z.ltb => "Z.lt".
Extract Constant Z.leb => "Z.leq".

Extraction "proved.ml" check StabilityNumber StableWeight CliqueCoverNumber Theta.
