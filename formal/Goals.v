(** Goals, and the steps of version 1 other than the walk. *)
From ExactWalk Require Export Neighbours.

(** "Every clique of [around] inside [inside] weighs less than [limit]." *)
Record goal := Goal { around : neighbours; weigh : Z -> Z; inside : Z; limit : Z }.

Definition refuted (g : goal) : Prop :=
  forall K, clique_in (around g) (inside g) K -> sum (weigh g) K < limit g.

Definition settled (g : goal) : Prop := simple (around g) -> refuted g.

(** * Colourings and covers *)

Definition colours (N : neighbours) (w : Z -> Z) (classes : list (list Z)) (P k : Z) : bool :=
  forallb (is_stable N) classes && subset P (mask (concat classes)) && (sum (largest w) classes <? k).

Lemma clique_in_outside N P R K : clique_in N P K -> clique_in N (Z.ldiff P R) (filter (fun v => negb (has R v)) K).
Proof. intros C. apply (clique_in_filter _ _ _ _ _ C). intros v _ H E. reflect. now rewrite has_ldiff, E. Qed.

Lemma classes_bound N w classes : forallb (is_stable N) classes = true ->
  forall P K, clique_in N P K -> incl K (concat classes) -> sum w K <= sum (largest w) classes.
Proof.
  induction classes as [|C rest IH]; simpl; intros H P K HK I; [now rewrite (incl_l_nil I)|].
  apply andb_prop in H as [S H]. rewrite (sum_split (has (mask C))). apply Z.add_le_mono.
  - exact (meets_once _ _ _ _ w _ HK S (largest_nonneg w C) (largest_member w C)).
  - apply (IH H _ _ (clique_in_outside _ _ (mask C) _ HK)). intros v [V E]%filter_In.
    destruct (in_app_or _ _ _ (I v V)); auto. apply HK, has_nonneg in V. now rewrite (proj2 (has_mask C v)) in E.
Qed.

Lemma colours_sound N w classes P k : colours N w classes P k = true -> refuted (Goal N w P k).
Proof.
  unfold colours. intros [[S I]%andb_prop W%Z.ltb_lt]%andb_prop K HK. simpl in *.
  apply (Z.le_lt_trans _ _ _ (classes_bound N w classes S P K HK (fun v V => subset_mask _ _ _ I (proj1 (proj2 HK) v V))) W).
Qed.

(** Each stable set pays its charge to its members, and all of [V] must be paid their weights. *)
Fixpoint covers (N : neighbours) (w : Z -> Z) (V : list Z) (sets : list (Z * list Z)) (paid : table Z) (k : Z) : bool :=
  match sets with
  | [] => (0 <? k) && forallb (fun v => w v <=? get 0 paid v) V
  | (charge, C) :: rest =>
    (0 <=? charge) && is_stable N C &&
    covers N w V rest (put_all (fun v => get 0 paid v + charge) C paid) (k - charge)
  end.

Lemma covers_sound N w V P K sets : clique_in N P K -> incl K V ->
  forall paid k, covers N w V sets paid k = true -> sum w K < k + sum (get 0 paid) K.
Proof.
  intros HK I. induction sets as [|[charge C] rest IH]; simpl; intros paid k H; reflect.
  - enough (sum w K <= sum (get 0 paid) K) by lia. apply sum_le. intros v J. apply Z.leb_le; auto.
  - apply IH in H0. pose proof (meets_once _ _ _ _ (fun _ => charge) charge HK H1 H ltac:(simpl; lia)) as M.
    rewrite sum_filter in M.
    rewrite (sum_ext (get 0 (put_all _ _ _)) (fun v => get 0 paid v + if has (mask C) v then charge else 0)),
      sum_add in H0; [lia|].
    intros v J. apply HK, has_nonneg in J. rewrite get_put_all.
    replace (has (mask C) v) with (listed C v); [destruct (listed C v); lia|].
    apply eq_true_iff_eq. rewrite has_mask, listed_spec. tauto.
Qed.

(** * Branches and parts *)

Lemma branch_sound N w P k v :
  refuted (Goal N w (Z.land P (N v)) (k - w v)) -> refuted (Goal N w (remove P v) k) -> refuted (Goal N w P k).
Proof.
  unfold refuted. simpl. intros Through Avoiding K C. destruct (in_dec Z.eq_dec v K) as [I|I].
  - specialize (Through _ (clique_in_without _ _ _ _ C I)). rewrite (sum_without w v K) by (auto; apply C). lia.
  - apply Avoiding, (clique_in_within _ _ _ _ C). intros u U. apply has_remove. split; [now apply C|congruence].
Qed.

Lemma part_sound N w P k a R :
  refuted (Goal N w (Z.land P R) (a + 1)) -> refuted (Goal N w (Z.ldiff P R) (k - a)) -> refuted (Goal N w P k).
Proof.
  unfold refuted. simpl. intros Inside Outside K C. rewrite (sum_split (has R)).
  specialize (Outside _ (clique_in_outside _ _ R _ C)).
  enough (sum w (filter (has R) K) < a + 1) by lia.
  apply Inside, (clique_in_filter _ _ _ _ _ C). intros. now apply has_land.
Qed.
