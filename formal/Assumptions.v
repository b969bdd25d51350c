(** The build fails unless the theorem has this type, and each of the last commands prints
    "Closed under the global context". *)
From ExactWalk Require Statement Soundness WalkRatios.

Definition stated : forall n edges claim proof,
  Soundness.check n edges claim proof = true -> Statement.holds (Statement.graph_of n edges) claim
  := Soundness.soundness.

Print Assumptions stated.
Print Assumptions WalkRatios.theorem_1.
