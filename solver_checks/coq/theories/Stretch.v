(** The stretch of an ordered Theta-graph, for odd k >= 7.

    Write h for theta / 2. For odd k, the bisectors and boundaries of the cones are the multiples
    of h, and so are their reverses. Let gamma = pi/4 + h/4 and delta = gamma - h. Say that ut
    _affords_ a length if, for some multiple of h, the projections of ut on both directions at
    delta from it are at least that length times cos (gamma + h). The most that ut affords is the
    potential G(u, t).

    If v lies in the canonical triangle of u and t, then ut affords |uv| more than vt does. The
    later of two vertices has an edge into their triangle. So by induction, any two vertices have
    a path whose length they afford. *)

From Coq Require Import Arith Bool List Lia Lra Psatz ZArith Reals Rtrigo_facts.
From Thetacheck Require Import Statements Orders Graph Polar.
Import ListNotations.
Local Open Scope R_scope.

Section Potential.
  Variable k : nat.
  Hypothesis seven_cones : (7 <= k)%nat.
  Hypothesis is_odd : Nat.Odd k.

  Let h := theta k / 2.
  Let gamma := PI / 4 + h / 4.
  Let delta := gamma - h.

  Lemma half_turn : PI = INR k * h.
  Proof. pose proof (all_cones k ltac:(lia)). unfold h. lra. Qed.

  Lemma h_is_small : 0 < h /\ 7 * h <= PI.
  Proof.
    pose proof (theta_is_positive k ltac:(lia)). pose proof (le_INR _ _ seven_cones) as seven.
    simpl in seven. rewrite half_turn. unfold h. nra.
  Qed.

  (** Linear arithmetic on angles. *)
  Ltac angles := pose proof h_is_small; unfold delta, gamma in *; try split_Rabs; lra.

  Lemma divisor_is_positive : 0 < cos (gamma + h).
  Proof. apply cos_gt_0; angles. Qed.

  Definition affords (u t : point) (length : R) : Prop :=
    exists j : Z, length * cos (gamma + h) <= along (IZR j * h + delta) u t
               /\ length * cos (gamma + h) <= along (IZR j * h - delta) u t.

  Lemma affords_nothing u : affords u u 0.
  Proof. exists 0%Z. unfold along, dx, dy. lra. Qed.

  Lemma affords_is_symmetric u t length : affords u t length -> affords t u length.
  Proof.
    assert (reverse : forall angle, along (angle + PI) t u = along angle u t).
    { intros angle. unfold along, dx, dy. rewrite neg_sin, neg_cos. ring. }
    intros (j & above & below). exists (j + Z.of_nat k)%Z.
    rewrite <- reverse, half_turn in above, below. rewrite plus_IZR, <- INR_IZR_INZ.
    split; [eapply Rle_trans; [exact above |] | eapply Rle_trans; [exact below |]];
      right; f_equal; ring.
  Qed.

  Lemma bound_is_a_ratio : odd_bound k * cos (gamma + h) = cos delta.
  Proof.
    assert (numerator : cos (theta k / 4) = 2 * sin gamma * cos gamma).
    { rewrite <- sin_2a, <- (cos_shift (2 * gamma)), <- cos_neg. f_equal. unfold gamma, h. lra. }
    assert (denominator : cos h - sin (3 * theta k / 4) = 2 * cos gamma * cos (gamma + h)).
    { rewrite <- (cos_shift (3 * theta k / 4)).
      replace (PI / 2 - 3 * theta k / 4) with (PI - (gamma + h + gamma)) by (unfold gamma, h; lra).
      replace h with (gamma + h - gamma) at 1 by ring.
      rewrite cos_pi_minus, (cos_minus _ gamma), (cos_plus _ gamma). ring. }
    pose proof divisor_is_positive. assert (0 < cos gamma) by (apply cos_gt_0; angles).
    unfold odd_bound. fold h. rewrite numerator, denominator.
    replace (cos delta) with (cos (gamma + h) + 2 * sin h * sin gamma); [field; lra |].
    unfold delta. rewrite cos_plus, cos_minus. ring.
  Qed.

  Lemma affords_at_most u t length : affords u t length -> length <= odd_bound k * distance u t.
  Proof.
    intros (j & above & below).
    assert (mean : along (IZR j * h + delta) u t + along (IZR j * h - delta) u t
                   = 2 * cos delta * along (IZR j * h) u t).
    { generalize delta. intros. unfold along.
      rewrite sin_plus, cos_plus, sin_minus, cos_minus. ring. }
    assert (0 < cos delta) by (apply cos_gt_0; angles).
    pose proof (along_at_most_distance (IZR j * h) u t).
    apply (Rmult_le_reg_r _ _ _ divisor_is_positive).
    replace (_ * distance u t * _) with (cos delta * distance u t)
      by (rewrite <- bound_is_a_ratio; ring).
    nra.
  Qed.

  Lemma multiples_are_apart (i j : Z) : IZR j * h <= IZR i * h \/ IZR i * h + h <= IZR j * h.
  Proof.
    destruct h_is_small as [positive _].
    assert (j <= i \/ i + 1 <= j)%Z as [order%IZR_le | order%IZR_le] by lia;
      [left | right; rewrite plus_IZR in order]; nra.
  Qed.

  (** The heart of the proof. Angles are measured from the bisector at u: vt has the angle phi,
      and ut the angle psi. Some direction omega is near to the bisector and to vt, and far from
      ut. A right angle lies midway between two multiples of h, which is where k must be odd. *)
  Lemma direction_exists phi psi (m : Z) :
    Rabs phi <= PI / 2 -> Rabs psi <= h ->
    exists omega (j : Z),
      Rabs omega <= gamma
      /\ Rabs (phi - omega) <= delta + Rabs (phi - IZR m * h)
      /\ Rabs (phi - omega) <= delta + h / 2
      /\ delta + Rabs (psi - IZR j * h) <= Rabs (psi - omega).
  Proof.
    intros forwards inside.
    assert (exists right : Z, PI / 2 = IZR right * h + h / 2) as (right & right_angle).
    { destruct is_odd as (half & odd). exists (Z.of_nat half).
      rewrite half_turn, <- INR_IZR_INZ. rewrite odd at 1. rewrite plus_INR, mult_INR. simpl. lra. }
    pose proof (multiples_are_apart 0 m) as past_zero.
    pose proof (multiples_are_apart m 0) as before_zero.
    destruct (Rle_dec (h / 2) phi); [| destruct (Rle_dec phi (- (h / 2)));
      [| destruct (Rle_dec 0 psi)]].
    - exists gamma, 1%Z. pose proof (multiples_are_apart right m). repeat split; angles.
    - exists (- gamma), (-1)%Z. pose proof (multiples_are_apart m (- right)) as near_right.
      rewrite opp_IZR in near_right. repeat split; angles.
    - exists (- delta), 0%Z. repeat split; angles.
    - exists delta, 0%Z. repeat split; angles.
  Qed.

  (** What ut affords is at most its projection on each direction that is near enough. *)
  Lemma affords_projections u t length angle :
    affords u t length -> has_angle u t angle ->
    exists m : Z, forall omega,
      Rabs (angle - omega) <= delta + Rabs (angle - IZR m * h) ->
      Rabs (angle - omega) <= delta + h / 2 ->
      length * cos (gamma + h) <= along omega u t.
  Proof.
    intros (j & above & below) polar.
    destruct (whole_turns (IZR j * h - PI) angle) as (turns & near).
    exists (j - 2 * Z.of_nat k * turns)%Z. intros omega.
    replace (IZR (j - _) * h) with (IZR j * h - 2 * PI * IZR turns)
      by (rewrite minus_IZR, !mult_IZR, <- INR_IZR_INZ, half_turn; ring).
    intros near_enough acute.
    replace (along omega u t) with (along (omega + 2 * PI * IZR turns) u t)
      by (rewrite (has_angle_turns _ _ _ turns polar), polar; do 2 f_equal; ring).
    apply (has_angle_turns _ _ _ turns) in polar.
    destruct (Rle_dec (angle + 2 * PI * IZR turns) (IZR j * h)).
    - apply (Rle_trans _ _ _ above), (along_falls _ _ _ _ _ polar). angles.
    - apply (Rle_trans _ _ _ below), (along_falls _ _ _ _ _ polar). angles.
  Qed.

  Lemma angle_in_the_triangle u v t :
    v = t \/ hides (plane k) u v t = true ->
    exists angle, has_angle v t angle
                  /\ Rabs (angle - INR (cone (plane k) u t) * theta k) <= PI / 2.
  Proof.
    set (bisector := INR _ * theta k). destruct (points_equal_or_differ v t) as [-> | differ].
    - exists bisector. split; [apply any_angle_to_itself | angles].
    - intros [| [_ is_closer]%hides_iff]; [easy |].
      destruct (angle_exists (bisector - PI) v t) as (angle & in_range & polar).
      apply (ahead_by_angle v t angle bisector differ polar) in is_closer; [| angles].
      exists angle. split; [easy | angles].
  Qed.

  Lemma pays_for_the_hop u v t length :
    u <> v -> u <> t -> v = t \/ hides (plane k) u v t = true ->
    affords v t length -> affords u t (distance u v + length).
  Proof.
    intros not_v not_t in_triangle afforded.
    destruct (cone_holds k ltac:(lia) u v not_v) as (of_uv & polar_uv & holds_v & _).
    destruct (cone_holds k ltac:(lia) u t not_t) as (of_ut & polar_ut & holds_t & _).
    destruct (angle_in_the_triangle u v t in_triangle) as (of_vt & polar_vt & forwards).
    replace (cone (plane k) u v) with (cone (plane k) u t) in holds_v
      by now destruct in_triangle as [-> | []%hides_iff].
    unfold holds_angle in holds_v, holds_t. fold h in holds_v, holds_t.
    assert (exists i : Z, INR (cone (plane k) u t) * theta k = IZR i * h) as (i & bisector).
    { exists (2 * Z.of_nat (cone (plane k) u t))%Z.
      rewrite mult_IZR, <- INR_IZR_INZ. unfold h. lra. }
    rewrite bisector in *. clear bisector.
    destruct (affords_projections v t length of_vt afforded polar_vt) as (m & projections).
    destruct (direction_exists (of_vt - IZR i * h) (of_ut - IZR i * h) (m - i))
      as (omega & j & near_bisector & near_vt & acute & far_from_ut); [easy | angles |].
    rewrite minus_IZR in near_vt.
    assert (second_leg : length * cos (gamma + h) <= along (IZR i * h + omega) v t).
    { clear far_from_ut near_bisector forwards. apply projections; angles. }
    clear projections near_vt acute forwards.
    assert (first_leg : distance u v * cos (gamma + h) <= along (IZR i * h + omega) u v).
    { clear far_from_ut. rewrite polar_uv.
      apply Rmult_le_compat_l; [apply distance_is_not_negative | apply cos_falls; angles]. }
    assert (both_legs : (distance u v + length) * cos (gamma + h) <= along (IZR i * h + omega) u t).
    { rewrite <- (along_adds _ u v t). lra. }
    clear first_leg second_leg. exists (i + j)%Z. rewrite plus_IZR.
    split; apply (Rle_trans _ _ _ both_legs), (along_falls _ _ _ _ _ polar_ut); angles.
  Qed.

  Variables (n : nat) (p : nat -> point).
  Hypothesis points_differ : distinct n p.

  Definition joined (u t : nat) (length : R) : Prop :=
    exists rest, is_path (plane k) n p u rest t /\ path_length p u rest = length.

  Lemma joined_is_symmetric u t length : (u < n)%nat -> joined u t length -> joined t u length.
  Proof.
    intros u_in (rest & path & <-).
    enough (forall back s, is_path (plane k) n p u back s ->
                           joined t s (path_length p u rest + path_length p u back)) as extended.
    { rewrite <- Rplus_0_r. now apply (extended []). }
    revert u u_in path. induction rest as [| v rest IH]; simpl; intros u u_in path back s way_back.
    - subst. exists back. split; [easy | ring].
    - destruct path as (v_in & is_edge & path). rewrite edge_is_symmetric in is_edge.
      destruct (IH v v_in path (u :: back) s) as (whole & ? & same_length); [easy |].
      exists whole. rewrite same_length. simpl. rewrite distance_is_symmetric. split; [easy | ring].
  Qed.

  Definition has_cheap_path (u t : nat) : Prop :=
    exists length, joined u t length /\ affords (p u) (p t) length.

  Lemma cheap_paths inserted u t :
    (inserted <= n -> u < inserted -> t < inserted -> has_cheap_path u t)%nat.
  Proof.
    revert u t. induction inserted as [| last IH]; [lia |]. intros u t within u_in t_in.
    assert (from_last : forall t, (t < last)%nat -> has_cheap_path last t).
    { clear u t u_in t_in. intros t earlier.
      destruct (edge_in_the_cone k p last t earlier) as (v & is_made & same_cone).
      assert (v < last)%nat by now apply made_iff in is_made.
      destruct (IH v t) as (length & (rest & path & <-) & afforded); try lia.
      exists (path_length p last (v :: rest)). split.
      - exists (v :: rest). repeat split; [lia | now apply made_is_edge | easy].
      - apply pays_for_the_hop; [intros same%points_differ; lia .. | | easy].
        destruct (made_hides k n p points_differ last v t) as [-> |]; auto. }
    assert (u = t \/ u = last /\ t < last \/ t = last /\ u < last \/ u < last /\ t < last)%nat
      as [-> | [[-> ?] | [[-> ?] | []]]] by lia.
    - exists 0. split; [now exists [] | apply affords_nothing].
    - now apply from_last.
    - destruct (from_last u) as (length & ? & ?); [easy |].
      exists length. auto using joined_is_symmetric, affords_is_symmetric.
    - apply IH; lia.
  Qed.
End Potential.

Theorem ordered_stretch_odd : Statements.ordered_stretch_odd.
Proof.
  intros k n p s t seven_cones is_odd points_differ s_in t_in.
  destruct (cheap_paths k seven_cones is_odd n p points_differ n s t)
    as (length & (rest & path & <-) & afforded); try easy.
  exists rest. split; [easy | now apply affords_at_most].
Qed.
