(** Polar coordinates, and the angles that each cone holds. *)

From Coq Require Import Arith Bool List Lia Lra Psatz ZArith Reals.
From Thetacheck Require Import Statements Orders Graph.
Local Open Scope R_scope.

(** * The cosine *)

Lemma cos_turns x (turns : Z) : cos (x + 2 * PI * IZR turns) = cos x.
Proof.
  destruct (Z_le_gt_dec 0 turns).
  - rewrite <- (cos_period x (Z.to_nat turns)), INR_IZR_INZ, Z2Nat.id by easy. f_equal. ring.
  - rewrite <- (cos_period _ (Z.to_nat (- turns))), INR_IZR_INZ, Z2Nat.id, opp_IZR by lia.
    f_equal. ring.
Qed.

Lemma whole_turns low x : exists turns : Z, low < x + 2 * PI * IZR turns <= low + 2 * PI.
Proof.
  pose proof PI_RGT_0. set (needed := (low - x) / (2 * PI)).
  assert (low - x = needed * (2 * PI)) by (unfold needed; field; lra).
  exists (up needed). destruct (archimed needed). nra.
Qed.

Lemma cos_abs x : cos (Rabs x) = cos x.
Proof. split_Rabs; [apply cos_neg | easy]. Qed.

Lemma cos_falls a b : Rabs a <= Rabs b <= 2 * PI - Rabs a -> cos b <= cos a.
Proof.
  intros between. rewrite <- (cos_abs a), <- (cos_abs b). pose proof (Rabs_pos a).
  destruct (Rle_dec (Rabs b) PI); [apply cos_decr_1; lra |].
  rewrite <- (cos_neg (Rabs b)), <- (cos_turns (- Rabs b) 1). apply cos_decr_1; lra.
Qed.

Lemma cos_is_negative x : PI / 2 < Rabs x < 3 * (PI / 2) -> cos x < 0.
Proof. intros []. rewrite <- cos_abs. now apply cos_lt_0. Qed.

(** * Polar coordinates *)

Definition has_angle (u v : point) (angle : R) : Prop :=
  forall direction, along direction u v = distance u v * cos (angle - direction).

Lemma distance_squared u v : distance u v * distance u v = dx u v * dx u v + dy u v * dy u v.
Proof. apply sqrt_sqrt. nra. Qed.

Lemma distance_is_not_negative u v : 0 <= distance u v.
Proof. apply sqrt_pos. Qed.

Lemma distance_is_symmetric u v : distance u v = distance v u.
Proof. unfold distance, dx, dy. f_equal. ring. Qed.

Lemma distance_is_positive u v : u <> v -> 0 < distance u v.
Proof.
  intros differ. destruct (distance_is_not_negative u v) as [| zero]; [easy | exfalso].
  pose proof (distance_squared u v) as squares. rewrite <- zero in squares.
  assert (dx u v = 0 /\ dy u v = 0) as [no_dx no_dy] by (split; nra).
  unfold dx, dy in no_dx, no_dy. apply differ, injective_projections; lra.
Qed.

Lemma any_angle_to_itself u angle : has_angle u u angle.
Proof.
  intros direction. unfold along, distance, dx, dy.
  rewrite !Rminus_diag_eq, !Rmult_0_l, Rplus_0_l, sqrt_0 by easy. ring.
Qed.

Lemma points_equal_or_differ (u v : point) : u = v \/ u <> v.
Proof.
  destruct u as [x y], v as [x' y'], (Req_dec x x'), (Req_dec y y'); subst; auto; right; congruence.
Qed.

Lemma on_the_unit_circle x y : x * x + y * y = 1 -> exists angle, x = sin angle /\ y = cos angle.
Proof.
  intros unit. assert (in_range : -1 <= y <= 1) by nra.
  assert (sine : sin (acos y) = Rabs x).
  { rewrite sin_acos, <- sqrt_Rsqr_abs by easy. f_equal. unfold Rsqr. lra. }
  split_Rabs; [exists (- acos y) | exists (acos y)];
    rewrite ?sin_neg, ?cos_neg, cos_acos by easy; lra.
Qed.

Lemma has_angle_turns u v angle (turns : Z) :
  has_angle u v angle -> has_angle u v (angle + 2 * PI * IZR turns).
Proof.
  intros polar direction. rewrite polar, <- (cos_turns _ turns). do 2 f_equal. ring.
Qed.

Lemma angle_exists low u v : exists angle, low < angle <= low + 2 * PI /\ has_angle u v angle.
Proof.
  assert (exists angle, has_angle u v angle) as (angle & polar).
  { destruct (points_equal_or_differ u v) as [-> | positive%distance_is_positive].
    - exists 0. apply any_angle_to_itself.
    - destruct (on_the_unit_circle (dx u v / distance u v) (dy u v / distance u v))
        as (angle & sine & cosine).
      + pose proof (distance_squared u v). field_simplify_eq; lra.
      + exists angle. intros direction. unfold along. rewrite cos_minus, <- sine, <- cosine.
        field. lra. }
  destruct (whole_turns low angle) as (turns & in_range). eauto using has_angle_turns.
Qed.

Lemma along_at_most_distance direction u v : along direction u v <= distance u v.
Proof.
  destruct (angle_exists 0 u v) as (angle & _ & ->).
  pose proof (COS_bound (angle - direction)). pose proof (distance_is_not_negative u v). nra.
Qed.

Lemma along_falls u v angle near far :
  has_angle u v angle ->
  Rabs (angle - near) <= Rabs (angle - far) <= 2 * PI - Rabs (angle - near) ->
  along far u v <= along near u v.
Proof.
  intros polar between. rewrite !polar.
  apply Rmult_le_compat_l; [apply distance_is_not_negative | now apply cos_falls].
Qed.

Lemma ahead_by_angle u v angle direction :
  u <> v -> has_angle u v angle -> - 3 * (PI / 2) < angle - direction < 3 * (PI / 2) ->
  ahead direction u v = true <-> - (PI / 2) < angle - direction <= PI / 2.
Proof.
  intros positive%distance_is_positive polar. pose proof PI_RGT_0. rewrite ahead_iff, !polar.
  replace (angle - (direction + PI / 2)) with (- (PI / 2 - (angle - direction))) by ring.
  rewrite cos_neg, cos_shift. generalize (angle - direction). intros x in_range.
  assert (PI / 2 < Rabs x \/ x = PI / 2 \/ x = - (PI / 2) \/ - (PI / 2) < x < PI / 2)
    as [behind | [-> | [-> | within]]] by (split_Rabs; lra).
  - assert (cos x < 0) by (apply cos_is_negative; split_Rabs; lra).
    assert (distance u v * cos x < 0) by nra. split_Rabs; lra.
  - rewrite cos_PI2, sin_PI2. lra.
  - rewrite cos_neg, sin_neg, cos_PI2, sin_PI2. lra.
  - assert (0 < cos x) by now apply cos_gt_0.
    assert (0 < distance u v * cos x) by nra. lra.
Qed.

(** * Cones *)

Section Cones.
  Variable k : nat.
  Hypothesis two_cones : (2 <= k)%nat.

  Lemma all_cones : INR k * theta k = 2 * PI.
  Proof. unfold theta. field. apply not_0_INR. lia. Qed.

  Lemma theta_is_positive : 0 < theta k.
  Proof.
    pose proof all_cones. pose proof PI_RGT_0. pose proof (pos_INR k). nra.
  Qed.

  Lemma bisectors_are_apart i j : (i < j)%nat -> INR i * theta k + theta k <= INR j * theta k.
  Proof. intros apart%le_INR. rewrite S_INR in apart. pose proof theta_is_positive. nra. Qed.

  Definition holds_angle (i : nat) (angle : R) : Prop :=
    - (theta k / 2) < angle - INR i * theta k <= theta k / 2.

  Lemma in_cone_near u v angle i :
    u <> v -> has_angle u v angle -> - PI < angle - INR i * theta k <= PI ->
    in_cone k u v i = true <-> holds_angle i angle.
  Proof.
    intros differ polar near. pose proof theta_is_positive.
    pose proof (bisectors_are_apart 1 k two_cones) as wide. rewrite all_cones in wide.
    simpl in wide.
    unfold in_cone, holds_angle. rewrite andb_true_iff, !(ahead_by_angle u v angle); auto; lra.
  Qed.

  Lemma in_cone_iff u v angle i :
    u <> v -> has_angle u v angle -> - (theta k / 2) < angle <= - (theta k / 2) + 2 * PI ->
    (i < k)%nat -> in_cone k u v i = true <-> holds_angle i angle.
  Proof.
    intros differ polar in_range below%bisectors_are_apart. rewrite all_cones in below.
    pose proof theta_is_positive.
    pose proof (bisectors_are_apart 1 k two_cones) as wide. rewrite all_cones in wide.
    simpl in wide.
    assert (0 <= INR i * theta k) by (pose proof (pos_INR i); nra).
    destruct (Rle_dec (angle - INR i * theta k) (- PI)), (Rle_dec (angle - INR i * theta k) PI).
    - rewrite (in_cone_near u v _ i differ (has_angle_turns _ _ _ 1 polar));
        unfold holds_angle; lra.
    - lra.
    - apply in_cone_near; auto; lra.
    - rewrite (in_cone_near u v _ i differ (has_angle_turns _ _ _ (-1) polar));
        unfold holds_angle; lra.
  Qed.

  Lemma some_cone_holds angle cones :
    - (theta k / 2) < angle <= - (theta k / 2) + INR cones * theta k ->
    exists i, (i < cones)%nat /\ holds_angle i angle.
  Proof.
    induction cones as [| cones IH]; [simpl; lra |]. rewrite S_INR. intros in_range.
    destruct (Rle_dec angle (- (theta k / 2) + INR cones * theta k)).
    - destruct IH as (i & ? & ?); [lra | eauto].
    - exists cones. unfold holds_angle. split; [lia | lra].
  Qed.

  Lemma one_cone_holds angle i j : holds_angle i angle -> holds_angle j angle -> i = j.
  Proof.
    unfold holds_angle.
    destruct (Nat.lt_total i j) as [?%bisectors_are_apart | [| ?%bisectors_are_apart]]; auto; lra.
  Qed.

  Lemma cone_holds u v :
    u <> v -> exists angle,
    has_angle u v angle /\ holds_angle (cone (plane k) u v) angle /\
    forall i, (i < k)%nat /\ in_cone k u v i = true <-> i = cone (plane k) u v.
  Proof.
    intros differ. destruct (angle_exists (- (theta k / 2)) u v) as (angle & in_range & polar).
    destruct (some_cone_holds angle k) as (i & below & holds); [now rewrite all_cones |].
    assert (only : forall j, (j < k)%nat /\ in_cone k u v j = true <-> j = i).
    { intros j. split.
      - intros [j_below inside]. rewrite in_cone_iff in inside by eassumption.
        now apply (one_cone_holds angle).
      - intros ->. now rewrite in_cone_iff by eassumption. }
    assert (listed : forall j, In j (filter (in_cone k u v) (seq 0 k)) <-> j = i).
    { intros j. rewrite <- only, filter_In, in_seq. intuition lia. }
    assert (cone (plane k) u v = i) as ->; [simpl | eauto].
    destruct (filter _ _); [now destruct (proj2 (listed i)) | apply listed; now left].
  Qed.
End Cones.

Theorem cones_partition : Statements.cones_partition.
Proof.
  intros k u v i two_cones differ. now destruct (cone_holds k two_cones u v) as (? & ? & ? & ?).
Qed.
