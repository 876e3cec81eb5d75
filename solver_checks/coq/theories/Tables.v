(** A geometry whose predicates are looked up in tables. With it, the graph and the hop of
    Statements.v can be run, and compared with Python's. No theorem depends on this file. *)

From Coq Require Import List NArith.
From Thetacheck Require Import Statements.
Import ListNotations.

(** What the predicates say of one point. *)
Record row := {
  index : nat;
  cones : list nat;  (* for each point, the cone of this one that holds it *)
  depths : list N;  (* for each bisector, how many points come before this one *)
  angles : list N  (* for each point, how many have a smaller angle, seen from this one *)
}.

Definition tables : geometry row := {|
  cone u v := nth (index v) (cones u) 0;
  closer i v w := (nth i (depths v) 0 <? nth i (depths w) 0)%N;
  turns_less u v w := (nth (index v) (angles u) 0 <? nth (index w) (angles u) 0)%N
|}.

(** The next vertex; then any root, previous vertex and state. No previous vertex is []. *)
Definition describe_hop (hop : nat * @memory row) : list (list nat) :=
  match hop with
  | (v, Empty) => [[v]]
  | (v, Words root previous backtracked) =>
      [[v]; [index root]; match previous with Some w => [w] | None => [] end;
       [if backtracked then 0 else 1]]
  end.

(** Each vertex's neighbours, and each message's hops. A message that is lost has no hops. *)
Definition run (rows : list row) (messages : list (nat * nat)) :=
  let n := length rows in
  let p v := nth v rows (Build_row 0 [] [] []) in
  let views := map (view_at tables n p) (seq 0 n) in
  let view_of u := nth u views (Build_view (Build_vertex 0 (p 0)) []) in
  let walk '(s, t) :=
    match route tables view_of (3 * n - 3) s t with
    | Some hops => map describe_hop hops
    | None => []
    end in
  (map (fun seen => map number (neighbours seen)) views, map walk messages).
