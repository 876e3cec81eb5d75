(** "Closer" orders each cone, so a vertex has one lower neighbour in each cone that holds an
    earlier vertex. *)

From Coq Require Import Arith Bool List Lia Lra Psatz Reals Setoid Morphisms.
From Thetacheck Require Import Statements Orders.

Section Directions.
  Local Open Scope R_scope.

  Lemma less_iff a b : less a b = true <-> a < b.
  Proof. unfold less. now destruct (Rlt_dec a b). Qed.

  Lemma ahead_iff angle u v :
    ahead angle u v = true <->
    0 < along angle u v \/ along angle u v = 0 /\ 0 < along (angle + PI / 2) u v.
  Proof. unfold ahead. destruct (Req_EM_T _ _); rewrite less_iff; lra. Qed.

  Lemma along_adds angle u v w : along angle u v + along angle v w = along angle u w.
  Proof. unfold along, dx, dy. ring. Qed.

  Lemma along_reverses angle u v : along angle v u = - along angle u v.
  Proof. unfold along, dx, dy. ring. Qed.

  Lemma ahead_is_strict angle : strict (ahead angle).
  Proof.
    split.
    - intros u. apply not_true_is_false. rewrite ahead_iff. unfold along, dx, dy. lra.
    - intros u v w. rewrite !ahead_iff, <- !(along_adds _ u v w). lra.
  Qed.

  (** Two projections at a right angle are coordinates. *)
  Lemma projections_determine angle u v :
    along angle u v = 0 -> along (angle + PI / 2) u v = 0 -> u = v.
  Proof.
    intros forwards sideways.
    assert (squares : dx u v * dx u v + dy u v * dy u v
                      = (along angle u v) ^ 2 + (along (angle + PI / 2) u v) ^ 2).
    { unfold along. rewrite sin_plus, cos_plus, sin_PI2, cos_PI2.
      rewrite <- (Rmult_1_r (_ + _)) at 1. rewrite <- (sin2_cos2 angle) at 1. unfold Rsqr. ring. }
    rewrite forwards, sideways in squares.
    assert (dx u v = 0 /\ dy u v = 0) as [no_dx no_dy] by (split; nra).
    unfold dx, dy in no_dx, no_dy. apply injective_projections; lra.
  Qed.

  Lemma ahead_is_total angle u v : u <> v -> ahead angle u v = true \/ ahead angle v u = true.
  Proof.
    intros differ. rewrite !ahead_iff, !(along_reverses _ u v).
    assert (~ (along angle u v = 0 /\ along (angle + PI / 2) u v = 0)); [| lra].
    intros [forwards sideways]. now apply differ, (projections_determine angle).
  Qed.
End Directions.

Section Graph.
  Variables (k n : nat) (p : nat -> point).
  Hypothesis points_differ : distinct n p.
  Let G := plane k.

  Lemma hides_iff u v w :
    hides G u v w = true <-> cone G u v = cone G u w /\ closer G (cone G u w) v w = true.
  Proof. unfold hides. now rewrite andb_true_iff, Nat.eqb_eq. Qed.

  Lemma hides_is_strict u : strict (hides G u).
  Proof.
    split.
    - intros v. apply andb_false_intro2, (ahead_is_strict _).
    - intros a b c. rewrite !hides_iff. intros [-> a_b] [same b_c]. rewrite same in *.
      split; [easy |]. exact (transitive _ (ahead_is_strict _) a b c a_b b_c).
  Qed.

  Lemma hides_is_total u v w :
    v < n -> w < n -> cone G u (p v) = cone G u (p w) ->
    v = w \/ hides G u (p v) (p w) = true \/ hides G u (p w) (p v) = true.
  Proof.
    intros v_in w_in same. destruct (Nat.eq_dec v w) as [| differ]; [now left | right].
    rewrite !hides_iff, same.
    destruct (ahead_is_total (INR (cone G u (p w)) * theta k) (p v) (p w)); auto.
  Qed.

  Lemma made_iff u v :
    made G p u v = true <-> v < u /\ forall w, w < u -> hides G (p u) (p w) (p v) = false.
  Proof.
    unfold made. rewrite andb_true_iff, Nat.ltb_lt, forallb_forall.
    setoid_rewrite in_seq. setoid_rewrite negb_true_iff. simpl. intuition auto with arith.
  Qed.

  Lemma edge_is_symmetric u v : edge G p u v = edge G p v u.
  Proof. apply orb_comm. Qed.

  Lemma made_is_edge u v : made G p u v = true -> edge G p u v = true.
  Proof. unfold edge. now intros ->. Qed.

  Lemma later_end_made u v : v <= u -> edge G p u v = true -> made G p u v = true.
  Proof. unfold edge. rewrite orb_true_iff, (made_iff v). intros ? [| []]; [easy | lia]. Qed.

  (** The edge that u makes in the cone of an earlier t goes into their canonical triangle. *)
  Lemma made_hides u v t :
    t < u < n -> made G p u v = true -> cone G (p u) (p v) = cone G (p u) (p t) ->
    v = t \/ hides G (p u) (p v) (p t) = true.
  Proof.
    rewrite made_iff. intros t_earlier [v_earlier unhidden] same.
    destruct (hides_is_total (p u) v t) as [| [| hidden]]; auto; try lia.
    now rewrite unhidden in hidden.
  Qed.

  Lemma one_edge_in_a_cone u v w :
    u < n -> made G p u v = true -> made G p u w = true ->
    cone G (p u) (p v) = cone G (p u) (p w) -> v = w.
  Proof.
    intros u_in made_v [w_earlier unhidden]%made_iff same.
    destruct (made_hides u v w) as [| hidden]; auto.
    rewrite unhidden in hidden; [easy | now apply made_iff in made_v].
  Qed.

  Lemma edge_in_the_cone u t :
    t < u -> exists v, made G p u v = true /\ cone G (p u) (p v) = cone G (p u) (p t).
  Proof.
    intros t_earlier.
    set (rivals := filter (fun v => cone G (p u) (p v) =? cone G (p u) (p t)) (seq 0 u)).
    assert (is_rival : forall v, In v rivals <-> v < u /\ cone G (p u) (p v) = cone G (p u) (p t)).
    { intros v. unfold rivals. rewrite filter_In, in_seq, Nat.eqb_eq. lia. }
    destruct (least_exists (fun v w => hides G (p u) (p v) (p w)) rivals t)
      as (v & [v_earlier same]%is_rival & least).
    - split; intros *; apply (hides_is_strict (p u)).
    - now apply is_rival.
    - exists v. split; [| easy]. apply made_iff. split; [easy |]. intros w w_earlier.
      destruct (hides G (p u) (p w) (p v)) eqn:hidden; [| easy].
      rewrite <- hidden. apply least, is_rival. apply hides_iff in hidden. intuition congruence.
  Qed.

  Lemma paths_join u first_part v second_part t :
    is_path G n p u first_part v -> is_path G n p v second_part t ->
    is_path G n p u (first_part ++ second_part) t.
  Proof.
    revert u. induction first_part as [| w rest IH]; simpl; [now intros u -> | intuition].
  Qed.
End Graph.
