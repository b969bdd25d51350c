(** The orbit, drop and fold steps. *)
From ExactWalk Require Export Goals.

(** A map is a list of pairs (u, image of u), and fixes every other vertex. *)
Fixpoint image (pairs : list (Z * Z)) (v : Z) : Z :=
  match pairs with [] => v | (u, u') :: rest => if u =? v then u' else image rest v end.

Lemma image_spec pairs v : In (v, image pairs v) pairs \/ ~ In v (map fst pairs) /\ image pairs v = v.
Proof. induction pairs as [|[u u'] l]; simpl; [tauto|]. destruct (Z.eqb_spec u v); subst; tauto. Qed.

Section Heavy.
Variables (N : neighbours) (w : Z -> Z) (P k : Z).
Hypothesis N_simple : simple N.

(** A counterexample to the goal (P, k). *)
Definition heavy (K : list Z) : Prop := clique_in N P K /\ k <= sum w K.

Definition confined (R : Z) : Prop := forall K v, heavy K -> In v K -> has R v = true.

(** * Orbits

    A map need only send cliques to cliques that are no lighter. *)

Definition keeps (pairs : list (Z * Z)) : bool :=
  let fixed := Z.ldiff P (mask (map fst pairs)) in
  forallb (fun '(u, u') =>
    let before := N u in let after := N u' in
    has P u' && (w u <=? w u') && subset (Z.land fixed before) after &&
    forallb (fun '(v, v') => if has before v then has after v' else true) pairs) pairs.

Lemma keeps_heavy pairs u u' K : keeps pairs = true -> In (u, u') pairs -> heavy K -> In u K ->
  exists K', heavy K' /\ In u' K'.
Proof.
  unfold keeps. intros H U [(D & I & A) W] UK. reflect. set (f := image ((u, u') :: pairs)).
  assert (F : forall v, In (v, f v) pairs \/ ~ In v (map fst pairs) /\ f v = v).
  { intros v. unfold f. simpl. destruct (Z.eqb_spec u v); subst; auto using image_spec. }
  assert (Moved : forall a b, In (a, f a) pairs -> In b K -> has (N a) b = true -> has (N (f a)) (f b) = true).
  { intros a b M B E. apply H in M. reflect. destruct (F b) as [M|[M ->]].
    - apply H1 in M. now rewrite E in M.
    - apply (subset_spec _ _ _ H2). rewrite has_land, has_ldiff, has_mask. intuition. }
  assert (Edge : forall a b, In a K -> In b K -> a <> b -> has (N (f a)) (f b) = true).
  { intros a b Ka Kb E. destruct (F a) as [M|[_ Fa]]; [auto|].
    destruct (F b) as [M|[_ Fb]]; [apply N_simple; auto|]. rewrite Fa, Fb. auto. }
  exists (map f K). split; [split; [split; [|split]|]|].
  - clear -D Edge N_simple. induction D; simpl in *; constructor; auto.
    rewrite in_map_iff. intros (b & E & B). apply (N_simple (f b) (f x)); auto. apply Edge; auto. congruence.
  - intros v (a & <- & Ka)%in_map_iff. destruct (F a) as [M|[_ ->]]; auto. apply H in M. now reflect.
  - intros x y (a & <- & Ka)%in_map_iff (b & <- & Kb)%in_map_iff E. apply Edge; congruence.
  - rewrite sum_map, W. apply sum_le. intros a _. destruct (F a) as [M|[_ ->]]; [|lia]. apply H in M. now reflect.
  - apply in_map_iff. exists u. unfold f. simpl. now rewrite Z.eqb_refl.
Qed.

(** Removes from [R] the vertices whose images are gone, until none is left. *)
Fixpoint spread (fuel pairs : list (Z * Z)) (R : Z) : Z :=
  match fuel with
  | [] => R
  | _ :: fuel =>
    let R' := fold_left (fun R '(u, u') => if has R u' then R else if has R u then remove R u else R) pairs R in
    if R' =? R then R else spread fuel pairs R'
  end.

Fixpoint orbit_goals (pairs : list (Z * Z)) (vertices : list Z) (R : Z) : list goal :=
  match vertices with
  | [] => [Goal N w R k]
  | v :: rest => Goal N w (Z.land R (N v)) (k - w v) :: orbit_goals pairs rest (spread pairs pairs (remove R v))
  end.

Lemma spread_confined maps fuel : (forall pairs, In pairs maps -> keeps pairs = true) ->
  forall R, confined R -> confined (spread fuel (concat maps) R).
Proof.
  intros H. induction fuel as [|? fuel IH]; simpl; intros R C; auto. destruct (_ =? R); auto. apply IH.
  generalize (incl_refl (concat maps)). generalize (concat maps) at 1 3. intros l. revert R C.
  induction l as [|[u u'] l IHl]; simpl; intros R C I; auto. apply incl_cons_inv in I as [U I]. apply IHl; auto.
  destruct (has R u') eqn:E; auto. destruct (has R u); auto.
  intros K v HK V. apply has_remove. split; [eauto|]. intros ->.
  apply in_concat in U as (pairs & M & U). destruct (keeps_heavy pairs u u' K) as (K' & HK' & U'); auto.
  now rewrite (C K' u') in E.
Qed.

Lemma orbits_sound maps vertices : (forall pairs, In pairs maps -> keeps pairs = true) ->
  Forall settled (orbit_goals (concat maps) vertices P) -> refuted (Goal N w P k).
Proof.
  intros H. assert (C : confined P) by (intros K v [C _]; apply C). revert C. generalize P at 1 2.
  induction vertices as [|v rest IH]; simpl; intros R C [First Rest]%Forall_cons_iff; specialize (First N_simple).
  - intros K HK. apply Z.lt_nge. intros W. apply (Z.lt_irrefl k), (Z.le_lt_trans _ _ _ W), First.
    apply (clique_in_within _ _ _ _ HK). intros v. now apply C.
  - apply IH in Rest; auto. apply spread_confined; auto.
    intros K u HK U. apply has_remove. split; [eauto|]. intros ->.
    pose proof (clique_in_within _ _ R _ (proj1 HK) (fun v => C K v HK)) as CR.
    specialize (First _ (clique_in_without _ _ _ _ CR U)). destruct HK as [_ W].
    rewrite (sum_without w v K) in W by (auto; apply CR). simpl in First. lia.
Qed.

(** * Drops

    Every counterexample holds [T] and lies inside [R]. An exchange (v, t) puts v in the place of t. *)

Definition beside (R v : Z) : Z := Z.land R (Z.lor (N v) (bit v)).

Fixpoint drops (exchanges : list (Z * Z)) (T : list Z) (R : Z) : bool :=
  match exchanges with
  | [] => false
  | (v, t) :: rest =>
    let X := Z.ldiff (remove R t) (N v) in
    has P v && negb (v =? t) && listed T t && (w t <=? w v) &&
    ((X =? 0) || single X && drops rest (Z.log2 X :: T) (beside R (Z.log2 X)))
  end.

Lemma beside_confined R x : confined R -> (forall K, heavy K -> In x K) -> confined (beside R x).
Proof.
  intros C H K v HK V. unfold beside. rewrite has_land, has_lor, has_bit.
  pose proof (C K v HK V) as E. pose proof (has_nonneg _ _ E). split; auto.
  destruct (Z.eq_dec v x); [auto|left; apply HK; auto].
Qed.

Lemma drops_sound exchanges : forall T R, drops exchanges T R = true ->
  (forall K, heavy K -> incl T K) -> confined R -> forall K, ~ heavy K.
Proof.
  induction exchanges as [|[v t] rest IH]; simpl; [discriminate|]. intros T R H Holds C.
  set (X := Z.ldiff _ _) in H. reflect. apply listed_spec in H2.
  assert (Meets : forall K, heavy K -> exists x, In x K /\ has X x = true).
  { intros K HK. apply existsb_exists, not_false_iff_true. intros None.
    enough (heavy (v :: without t K)) as [E|E%in_without]%(fun h => Holds _ h t H2) by tauto.
    split.
    - apply clique_in_cons; auto. apply (clique_in_filter _ _ _ _ _ (proj1 HK)). intros u U Pu E. reflect.
      apply has_land. split; auto. apply not_false_iff_true. intros F.
      apply not_true_iff_false in None. apply None, existsb_exists. exists u. split; auto.
      unfold X. rewrite has_ldiff, has_remove, F. repeat split; eauto.
    - pose proof (Holds K HK t H2). destruct HK as [[D _] W]. rewrite (sum_without w t K) in W by auto. simpl. lia. }
  apply orb_prop in H0 as [E|E]; reflect.
  - intros K (x & _ & Hx)%Meets. now rewrite E, has_zero in Hx.
  - assert (forall K, heavy K -> In (Z.log2 X) K).
    { intros K (x & Kx & Hx)%Meets. now rewrite <- (single_spec X x). }
    apply (IH _ _ H4); auto using beside_confined, incl_cons.
Qed.

Lemma drop_sound u exchanges : drops exchanges [u] (beside P u) = true ->
  refuted (Goal N w (remove P u) k) -> refuted (Goal N w P k).
Proof.
  intros H Avoiding K HK. apply Z.lt_nge. intros W.
  assert (U : forall K, heavy K -> In u K).
  { intros L [C Wl]. destruct (in_dec Z.eq_dec u L); auto. exfalso.
    apply Z.le_ngt in Wl. apply Wl, Avoiding, (clique_in_within _ _ _ _ C).
    intros v V. apply has_remove. split; [now apply C|congruence]. }
  apply (drops_sound _ _ _ H) with (K := K); [| |now split].
  - intros L HL v [<-|[]]. auto.
  - apply beside_confined; auto. intros L v [C _]. apply C.
Qed.

(** * Folds

    [others] lists v and its rivals but u, and [sides] the vertices whose rows change. *)

Definition folds (v u : Z) (others : list Z) : bool :=
  negb (has (N v) u) && is_stable N others && subset (remove (Z.ldiff P (N v)) u) (mask others).

(** No edge is left between [A] and [B], both of which [sides] lists. *)
Definition cut (A B : Z) (sides : list Z) : neighbours :=
  change_rows N (fun x => Z.ldiff (Z.ldiff (N x) (if has A x then B else 0)) (if has B x then A else 0)) sides.

Definition folded (v u : Z) (others sides : list Z) : goal :=
  let P' := Z.land P (Z.lor (Z.ldiff (N v) (bit u)) (Z.ldiff (N u) (bit v))) in
  let both := Z.land P' (mask sides) in
  Goal (cut (Z.ldiff both (N v)) (Z.ldiff both (N u)) sides) w P' (k - largest w (u :: others)).

Lemma has_cut A B sides x y : (forall z, has A z = true \/ has B z = true -> In z sides) ->
  has (cut A B sides x) y = true <->
  has (N x) y = true /\ ~ (has A x = true /\ has B y = true) /\ ~ (has B x = true /\ has A y = true).
Proof.
  intros H. unfold cut. rewrite change_rows_spec. specialize (H x). rewrite <- listed_spec in H.
  destruct (listed sides x); [rewrite !has_ldiff, !has_if; tauto|intuition discriminate].
Qed.

Lemma fold_sound v u others sides : folds v u others = true ->
  settled (folded v u others sides) -> refuted (Goal N w P k).
Proof.
  unfold folds, folded, settled, refuted. cbn [around weigh inside limit].
  set (P' := Z.land P _). set (A := Z.ldiff (Z.land P' _) (N v)). set (B := Z.ldiff (Z.land P' _) (N u)).
  intros H Rest K HK. reflect.
  assert (Listed : forall z, has A z = true \/ has B z = true -> In z sides).
  { intros z. unfold A, B. rewrite !has_ldiff, has_land, has_mask. tauto. }
  assert (Side : forall x L, x = v \/ x = u -> clique_in N (Z.land P (N x)) L ->
                 sum w L < k - largest w (u :: others)).
  { intros x L X (D & I & E). setoid_rewrite has_land in I. apply Rest.
    - intros a b. rewrite !has_cut by auto. pose proof (N_simple a b). tauto.
    - split; [auto|split].
      + intros a [Pa Na]%I. unfold P'. rewrite has_land, has_lor, !has_ldiff, !has_bit.
        pose proof (N_simple u v). split; auto. destruct X; subst x; [left|right]; (split; [auto|intros [-> _]]);
          intuition congruence.
      + intros a b La Lb Ne. rewrite has_cut by auto. specialize (E a b La Lb Ne). apply I in La, Lb.
        unfold A, B. rewrite !has_ldiff. destruct X; subst x; tauto. }
  cbn [largest] in Side. destruct (in_dec Z.eq_dec u K) as [U|U].
  - specialize (Side u _ (or_intror eq_refl) (clique_in_without _ _ _ _ HK U)).
    rewrite (sum_without w u K) by (auto; apply HK). lia.
  - pose proof (meets_once _ _ _ _ w _ HK H1 (largest_nonneg w others) (largest_member w others)).
    rewrite (sum_split (has (mask others))).
    enough (clique_in N (Z.land P (N v)) (filter (fun a => negb (has (mask others) a)) K)) as L%Side by (auto; lia).
    apply (clique_in_filter _ _ _ _ _ HK). intros a Ka Pa E. reflect. apply has_land. split; auto.
    apply not_false_iff_true. intros F. rewrite (subset_spec _ _ a H0) in E; [discriminate|].
    rewrite has_remove, has_ldiff, F. intuition congruence.
Qed.
End Heavy.
