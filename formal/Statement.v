(** What a verdict of the proved checker means. This is the only Coq file that a user must read.
    Soundness.v proves

      forall n edges claim proof, check n edges claim proof = true -> holds (graph_of n edges) claim.

    Z is the integers, Q the rationals, and [NoDup l] says that the list l has no repeats. *)
From Coq Require Import ZArith QArith List.
Import ListNotations.
Open Scope Z_scope.

Definition size {A} (l : list A) : Z := Z.of_nat (length l).

(** The list 0, 1, ..., n - 1. *)
Definition range (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).

Fixpoint sum {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | a :: rest => f a + sum f rest end.

(** * Graphs *)

Record graph := { order : Z; adjacent : Z -> Z -> Prop }.

Definition vertex (G : graph) (v : Z) : Prop := 0 <= v < order G.

Definition graph_of (n : Z) (edges : list (Z * Z)) : graph :=
  {| order := n; adjacent u v := u <> v /\ (In (u, v) edges \/ In (v, u) edges) |}.

Definition complement (G : graph) : graph :=
  {| order := order G; adjacent u v := u <> v /\ ~ adjacent G u v |}.

(** * Cliques and colourings *)

Definition clique (G : graph) (K : list Z) : Prop :=
  NoDup K /\ (forall v, In v K -> vertex G v) /\
  forall u v, In u K -> In v K -> u <> v -> adjacent G u v.

Fixpoint weight (w : Z -> Q) (K : list Z) : Q :=
  match K with [] => 0 | v :: rest => w v + weight w rest end%Q.

(** The subgraph induced by the set S can be coloured with c colours. *)
Definition colourable (G : graph) (S : Z -> Prop) (c : Z) : Prop :=
  0 <= c /\ exists colour : Z -> Z,
    (forall v, S v -> 0 <= colour v < c) /\
    (forall u v, S u -> S v -> adjacent G u v -> colour u <> colour v).

(** Every induced subgraph can be coloured with as many colours as one of its cliques has vertices. *)
Definition perfect (G : graph) : Prop :=
  forall S : Z -> Prop, (forall v, S v -> vertex G v) ->
  exists K, clique G K /\ (forall v, In v K -> S v) /\ colourable G S (size K).

(** * Theta

    Each variant is the supremum of [total X / trace X] over the nonzero matrices X that it allows.
    The quotient ignores scale, so integer matrices stand for all the rational ones. *)

Definition trace (V : list Z) (X : Z -> Z -> Z) : Z := sum (fun i => X i i) V.
Definition total (V : list Z) (X : Z -> Z -> Z) : Z := sum (fun i => sum (fun j => X i j) V) V.

Definition semidefinite (V : list Z) (X : Z -> Z -> Z) : Prop :=
  (forall i j, X i j = X j i) /\ forall x : Z -> Z, 0 <= total V (fun i j => X i j * (x i * x j)).

Inductive variant := Schrijver | Lovasz | Szegedy.

(** The matrices for the theta that lies between the clique number and the chromatic number of G. *)
Definition allowed (t : variant) (G : graph) (X : Z -> Z -> Z) : Prop :=
  let V := range (order G) in
  semidefinite V X /\ 0 < trace V X /\
  forall i j, vertex G i -> vertex G j -> i <> j ->
    (~ adjacent G i j -> match t with Szegedy => X i j <= 0 | _ => X i j = 0 end) /\
    (t = Schrijver -> 0 <= X i j).

Definition value (G : graph) (X : Z -> Z -> Z) : Q :=
  inject_Z (total (range (order G)) X) / inject_Z (trace (range (order G)) X).

(** * Claims *)

Inductive claim :=
| NoClique (k : Z)
| HasClique (k : Z)
| CliqueNumber (lower upper : Z)
| CliqueWeight (w : Z -> Q) (lower upper : Q)
| ChromaticNumber (lower upper : Z)
| NotPerfect
| ThetaBar (t : variant) (lower upper : Q)
| OfComplement (c : claim)
| Both (c d : claim).

Definition StabilityNumber lower upper := OfComplement (CliqueNumber lower upper).
Definition StableWeight w lower upper := OfComplement (CliqueWeight w lower upper).
Definition CliqueCoverNumber lower upper := OfComplement (ChromaticNumber lower upper).
Definition Theta t lower upper := OfComplement (ThetaBar t lower upper).

Fixpoint holds (G : graph) (c : claim) : Prop :=
  match c with
  | NoClique k => forall K, clique G K -> size K < k
  | HasClique k => exists K, clique G K /\ size K = k
  | CliqueNumber lower upper =>
      (exists K, clique G K /\ lower <= size K) /\ (forall K, clique G K -> size K <= upper)
  | CliqueWeight w lower upper =>
      (exists K, clique G K /\ lower <= weight w K)%Q /\ (forall K, clique G K -> weight w K <= upper)%Q
  | ChromaticNumber lower upper =>
      (forall c, colourable G (vertex G) c -> lower <= c) /\ colourable G (vertex G) upper
  | NotPerfect => ~ perfect G
  | ThetaBar t lower upper =>
      (lower <= 0 \/ exists X, allowed t G X /\ lower <= value G X)%Q /\
      (0 <= upper /\ forall X, allowed t G X -> value G X <= upper)%Q
  | OfComplement c => holds (complement G) c
  | Both c d => holds G c /\ holds G d
  end.
