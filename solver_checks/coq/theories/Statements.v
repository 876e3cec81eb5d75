(** The definitions and the statements. This file is all that a reader must trust.

    Vertices are the numbers 0 to n - 1 in insertion order, so the paper's v1 is vertex 0. *)

From Coq Require Import Arith Bool List Reals.
Import ListNotations.

(** * Graphs and algorithm A, over the three geometric predicates that they ask *)

Record geometry (point : Type) := {
  cone : point -> point -> nat;  (* the number of the cone of u that holds v *)
  closer : nat -> point -> point -> bool;  (* on bisector i, v comes before w *)
  turns_less : point -> point -> point -> bool  (* at u, v has a smaller angle than w *)
}.
Arguments cone {point}. Arguments closer {point}. Arguments turns_less {point}.

(** The first element of a list in a given order, if the list has any. *)
Fixpoint first {A} (before : A -> A -> bool) (items : list A) : option A :=
  match items with
  | [] => None
  | a :: others =>
      match first before others with
      | Some b => Some (if before b a then b else a)
      | None => Some a
      end
  end.

Section Routing.
  Context {point : Type} (G : geometry point).

  (** v and w lie in one cone of u, and v is the closer. *)
  Definition hides (u v w : point) : bool :=
    (cone G u v =? cone G u w) && closer G (cone G u w) v w.

  (** The ordered Theta-graph on p 0, p 1, ...: each vertex makes an edge to the closest
      earlier vertex in each of its cones. Edges have no direction. *)
  Definition made (p : nat -> point) (u v : nat) : bool :=
    (v <? u) && forallb (fun w => negb (hides (p u) (p w) (p v))) (seq 0 u).
  Definition edge (p : nat -> point) (u v : nat) : bool := made p u v || made p v u.

  (** A router sees its own vertex and its neighbours, each with its number and its point. *)
  Record vertex := { number : nat; place : point }.
  Record view := { here : vertex; neighbours : list vertex }.
  Definition view_at (n : nat) (p : nat -> point) (u : nat) : view :=
    let seen v := {| number := v; place := p v |} in
    {| here := seen u; neighbours := map seen (filter (edge p u) (seq 0 n)) |}.

  (** On the way up a message holds four words: the two coordinates of vertex 0, the vertex
      that it last backtracked from, and whether its last hop backtracked. *)
  Inductive memory := Empty | Words (root : point) (previous : option nat) (backtracked : bool).

  Section Hop.
    Variable seen : view.
    Let u := here seen.
    Let lower := filter (fun v => number v <? number u) (neighbours seen).
    Let neighbour (v : nat) := find (fun w => number w =? v) (neighbours seen).

    (** The sweep goes by angle, and by number along one ray. *)
    Definition sweeps_before (v w : vertex) : bool :=
      turns_less G (place u) (place v) (place w)
      || negb (turns_less G (place u) (place w) (place v)) && (number v <? number w).

    (** Lemma 9's two conditions. *)
    Definition is_child (root : point) (v : vertex) : bool :=
      (number u <? number v) && (cone G (place v) (place u) =? cone G (place v) root).

    (** Ordered Theta-routing towards vertex 0. *)
    Definition towards (root : point) : option vertex :=
      match neighbour 0 with
      | Some v => Some v
      | None => first (fun v w => hides (place u) (place v) (place w))
                      (filter (fun v => hides (place u) (place v) root) lower)
      end.

    Definition not_yet_swept (previous : option nat) (backtracked : bool) (v : vertex) : bool :=
      match backtracked, option_map neighbour previous with
      | true, Some (Some w) => sweeps_before w v
      | _, _ => true
      end.

    Definition hop_up (root : point) (previous : option nat) (backtracked : bool) :=
      let is_next v := is_child root v && not_yet_swept previous backtracked v in
      match first sweeps_before (filter is_next (neighbours seen)) with
      | Some v => Some (number v, Words root previous false)
      | None => option_map (fun v => (number v, Words root (Some (number u)) true)) (towards root)
      end.

    (** One hop of A: the next vertex and the new memory, from the view and the memory alone. *)
    Definition hop (held : memory) : option (nat * memory) :=
      match held with
      | Words root previous backtracked => hop_up root previous backtracked
      | Empty =>
          if number u =? 0 then hop_up (place u) None false
          else option_map (fun v => (number v, Empty))
                          (first (fun v w => number v <? number w) lower)
      end.
  End Hop.

  (** On its way down, A passes its target. *)
  Definition arrived (t u : nat) (held : memory) : bool :=
    (u =? t) && match held with Empty => u =? 0 | Words _ _ _ => true end.

  (** Where each hop goes, and with what memory. None if A is stuck, or needs more hops. *)
  Fixpoint carry (views : nat -> view) (t hops u : nat) (held : memory) :=
    if arrived t u held then Some []
    else match hops, hop (views u) held with
         | S hops, Some (v, next) => option_map (cons (v, next)) (carry views t hops v next)
         | _, _ => None
         end.
  Definition route (views : nat -> view) (hops s t : nat) : option (list (nat * memory)) :=
    if s =? t then Some [] else carry views t hops s Empty.

  (** From u, going to each vertex of [rest] in turn follows edges, and ends at t. *)
  Fixpoint is_path (n : nat) (p : nat -> point) (u : nat) (rest : list nat) (t : nat) : Prop :=
    match rest with
    | [] => u = t
    | v :: rest => v < n /\ edge p u v = true /\ is_path n p v rest t
    end.
End Routing.

(** * The plane *)

Local Open Scope R_scope.

Definition point : Type := R * R.
Definition dx (u v : point) : R := fst v - fst u.
Definition dy (u v : point) : R := snd v - snd u.
Definition distance (u v : point) : R := sqrt (dx u v * dx u v + dy u v * dy u v).
Definition less (a b : R) : bool := if Rlt_dec a b then true else false.
Definition theta (k : nat) : R := 2 * PI / INR k.

(** The projection of uv on the direction at this angle, clockwise from up. *)
Definition along (angle : R) (u v : point) : R := dx u v * sin angle + dy u v * cos angle.

(** v lies beyond u in that direction, once that is turned clockwise by an infinitesimal angle.
    This settles boundaries and ties, so no statement needs general position. *)
Definition ahead (angle : R) (u v : point) : bool :=
  if Req_EM_T (along angle u v) 0 then less 0 (along (angle + PI / 2) u v)
  else less 0 (along angle u v).

(** Cone i has its bisector at the angle i * theta, and a boundary theta / 2 to each side. *)
Definition in_cone (k : nat) (u v : point) (i : nat) : bool :=
  ahead (INR i * theta k - theta k / 2 + PI / 2) u v
  && ahead (INR i * theta k + theta k / 2 - PI / 2) u v.

(** It grows from 0 to 4 with the counter-clockwise angle from the right to uv. *)
Definition sweep_key (u v : point) : R :=
  let slant := dx u v / (Rabs (dx u v) + Rabs (dy u v)) in
  if ahead 0 u v then 1 - slant else 3 + slant.

Definition plane (k : nat) : geometry point := {|
  cone u v := hd 0%nat (filter (in_cone k u v) (seq 0 k));
  closer i v w := ahead (INR i * theta k) v w;
  turns_less u v w := less (sweep_key u v) (sweep_key u w)
|}.

Fixpoint path_length (p : nat -> point) (u : nat) (rest : list nat) : R :=
  match rest with
  | [] => 0
  | v :: rest => distance (p u) (p v) + path_length p v rest
  end.

Definition odd_bound (k : nat) : R :=
  1 + 2 * sin (theta k / 2) * cos (theta k / 4) / (cos (theta k / 2) - sin (3 * theta k / 4)).

Local Close Scope R_scope.

(** * The statements *)

Definition distinct (n : nat) (p : nat -> point) : Prop :=
  forall u v, u < n -> v < n -> p u = p v -> u = v.

(** Each other point lies in exactly one cone, and [cone] names it. *)
Definition cones_partition : Prop :=
  forall k u v i, 2 <= k -> u <> v ->
  (i < k /\ in_cone k u v i = true <-> i = cone (plane k) u v).

(** Theorem 2: A carries a message from any s to any t, along edges, within 3n - 3 hops. *)
Definition delivers : Prop :=
  forall k n p s t, 2 <= k -> distinct n p -> s < n -> t < n ->
  exists walk, route (plane k) (view_at (plane k) n p) (3 * n - 3) s t = Some walk
               /\ is_path (plane k) n p s (map fst walk) t.

(** For odd k >= 7, the stretch of an ordered Theta-graph is at most [odd_bound k]. *)
Definition ordered_stretch_odd : Prop :=
  forall k n p s t, 7 <= k -> Nat.Odd k -> distinct n p -> s < n -> t < n ->
  exists rest, is_path (plane k) n p s rest t
               /\ (path_length p s rest <= odd_bound k * distance (p s) (p t))%R.
