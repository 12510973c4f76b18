(* Parnas and Ron's bound: the nodes of Reach.v lie within a radius, and a ball is small. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.ProbeBound.
From SetCover Require Import Util.Seq Thm.Run Thm.Reach.
Set Implicit Arguments. Unset Strict Implicit.

Section Graph.
Variable I : instance.

Definition neighbours (v : node) : seq node :=
  match v with inl A => map inr (elements I A) | inr e => map inl (sets I e) end.

Lemma neighbours_sym u v : u \in neighbours v -> v \in neighbours u.
Proof. by case: v => x /mapP[y xy ->]; rewrite map_f ?mem_sets // -mem_sets. Qed.

(* The nodes fewer than h hops from v. *)
Fixpoint around h v : seq node :=
  if h is less.+1 then v :: flatten (map (around less) (neighbours v)) else [::].

Lemma around_self h v : 0 < h -> v \in around h v.
Proof. by case: h => // h _; apply: mem_head. Qed.

Lemma around_hop h u v x : u \in neighbours v -> x \in around h u -> x \in around h.+1 v.
Proof. by move=> uv near; rewrite inE; apply/orP; right; apply/flatten_mapP; exists u. Qed.

Lemma around_grows g h v x : g <= h -> x \in around g v -> x \in around h v.
Proof.
elim: g h v => // g IH [//|h] v gh; rewrite inE => /orP[/eqP ->|/flatten_mapP[u uv near]].
  exact: mem_head.
exact: around_hop uv (IH _ _ gh near).
Qed.

(* The same, by walks that never turn back. *)
Fixpoint tree h back v : seq node :=
  if h is less.+1 then v :: flatten (map (tree less v) (rem back (neighbours v))) else [::].

Lemma around_in_tree g h back v x : g <= h -> v \in neighbours back -> x \in around g v ->
  x \in tree h back v \/ x \in around g.-1 back.
Proof.
elim: g h back v => // g IH [//|h] back v gh edge.
rewrite inE => /orP[/eqP ->|/flatten_mapP[u uv near]]; first by left; apply: mem_head.
have [<-|forward] := eqVneq u back; first by right.
case: (IH h v u gh uv near) => [below|]; last first.
  by case: (g) => // less /(around_hop edge); right.
left; rewrite inE; apply/orP; right; apply/flatten_mapP; exists u => //.
by move: uv; rewrite (perm_mem (perm_to_rem (neighbours_sym edge))) inE (negbTE forward).
Qed.

Lemma around_in_trees g h v :
  g <= h.+1 -> {subset around g v <= v :: flatten (map (tree h v) (neighbours v))}.
Proof.
elim: g => // g IH gh x; rewrite inE => /orP[/eqP ->|/flatten_mapP[u uv near]];
  first exact: mem_head.
case: (@around_in_tree g h v u x gh uv near) => [below|/(around_grows (leq_pred g))].
  by rewrite inE; apply/orP; right; apply/flatten_mapP; exists u.
exact: IH (ltnW gh) x.
Qed.

Variable p : params.
Hypothesis bounded : within I p.

Definition degree (v : node) := if v is inl _ then s p else t p.
Definition other_degree (v : node) := if v is inl _ then t p else s p.

Lemma degree_bound v : size (neighbours v) <= degree v.
Proof. by case: v => x; rewrite size_map ?bounded.1 ?bounded.2. Qed.

Lemma degrees_swap u v :
  u \in neighbours v -> degree u = other_degree v /\ other_degree u = degree v.
Proof. by case: v => x /mapP[y _ ->]. Qed.

Lemma layers_scale h layer a b : layers h layer a b = layers h 1 a b * layer.
Proof. by elim: h layer a b => //= h IH layer a b; rewrite IH (IH (1 * _)); lia. Qed.

Lemma tree_size h back v :
  v \in neighbours back -> size (tree h back v) <= layers h 1 (other_degree v) (degree v).
Proof.
elim: h back v => //= h IH back v /neighbours_sym edge; rewrite add1n ltnS mul1n layers_scale.
apply: size_flat_map_le => [|u /mem_rem uv];
  first by rewrite size_rem // -subn1 leq_sub2r ?degree_bound.
by have [<- <-] := degrees_swap uv; apply: IH.
Qed.

(* At most `ball` nodes lie within the radius. *)
Lemma ball_size radius v (nodes : seq node) : {subset nodes <= around radius.+1 v} ->
  size (undup nodes) <= ball radius (degree v) (other_degree v).
Proof.
move=> near; apply: (@leq_trans (size (v :: flatten (map (tree radius v) (neighbours v))))).
  by apply: uniq_leq_size (undup_uniq _) _ => x; rewrite mem_undup => /near; apply: around_in_trees.
rewrite /ball add1n ltnS layers_scale; apply: size_flat_map_le (degree_bound v) _ => u uv.
by have [<- <-] := degrees_swap uv; apply: tree_size.
Qed.
End Graph.

Section Radius.
Variables (I : instance) (p : params) (w : tape) (steps : seq step).
Notation reach := (reach I p w steps).
Notation hops := (hops p steps).

Lemma hopsS r : r < size steps ->
  hops r.+1 = if by_coins p (step_at steps r.+1) then maxn (hops r) 1 else hops r + 2.
Proof.
by move=> inside; rewrite /ProbeBound.hops (take_nth (Step 0 0 false [::])) // -cats1 foldl_cat.
Qed.

Lemma whole_count_near h R S i : (forall e, {subset R e <= around I h (Element e)}) ->
  {subset whole_count I p w R S i <= around I h.+1 (Set_ S)}.
Proof.
move=> near v; rewrite inE => /orP[/eqP ->|/flatten_mapP[e]]; first exact: mem_head.
by rewrite mem_filter => /andP[_ eS] /near; apply: around_hop; apply: map_f.
Qed.

(* Each step reaches two hops further, except the last stage's iterations. *)
Lemma reach_near r e : r <= size steps -> {subset reach r e <= around I (hops r) (Element e)}.
Proof.
elim: r e => [e _ v|r IH e inside v]; first by rewrite reach0.
have {}IH f := IH f (ltnW inside).
have [positive grows] : 0 < hops r.+1 /\ hops r <= hops r.+1 by rewrite hopsS //; case: ifP => _;
  lia.
rewrite reachS // /reach_next; case: ifP => _; last by move/IH; apply: around_grows.
rewrite mem_undup inE mem_cat => /or3P[/eqP ->|/IH|/flatten_mapP[S eS]].
- exact: around_self.
- exact: around_grows.
rewrite /added hopsS // addn2; case: ifP => // _ known.
apply: (around_hop (u := Set_ S)); first exact: map_f.
apply: (whole_count_near (i := stage (step_at steps r.+1)) IH); move: known; do 2?case: ifP => // _.
exact: whole_count_grows (stops_le _ _ _ _ _ _ _) (ltnW inside) _.
Qed.

Lemma last_guard_has r :
  r <= size steps -> last_guard steps r != 0 -> has (fun x => caps x != [::]) steps.
Proof.
elim: r => //= r IH inside; case: ifPn => [_|capped _]; first exact: IH (ltnW inside).
by apply/(has_nthP (Step 0 0 false [::])); exists r.
Qed.

Lemma in_cover_near S :
  {subset in_cover_reach I p w steps reach S <= around I (radius p steps).+1 (Set_ S)}.
Proof.
have chosen_near A := @whole_count_near _ _ A (Ls p) (fun e => @reach_near _ e (leq_pred _)).
move=> v; rewrite mem_cat => /orP[/chosen_near|]; first by apply: around_grows;
  rewrite ltnS leq_addr.
rewrite /radius; case: ifPn => // /(last_guard_has (leqnn _)) -> /flatten_mapP[e eS known].
apply: (around_hop (u := Element e)); first exact: map_f.
move: known; rewrite mem_cat muln1 => /orP[|/flatten_mapP[A eA /chosen_near]]; last first.
  by rewrite addn2; apply: around_hop; apply: map_f.
move/(reach_grows (last_guard_le _ _) (leqnn _))/(reach_near (leqnn _)); apply: around_grows.
by case E: (size steps) => [|n] /=; rewrite ?leq_addr // hopsS ?E //; case: ifP => _; lia.
Qed.
End Radius.

(* `contains` stays within the radius. *)
Lemma contains_near I p w algorithm S :
  {subset contains_reach I p w algorithm S <= around I (radius p (plan p algorithm)).+1 (Set_ S)}.
Proof. exact: (@in_cover_near I (in_force p algorithm)). Qed.

(* `covering_set` goes one hop further. *)
Lemma covering_set_near I p w algorithm e :
  {subset covering_set_reach I p w algorithm e <= around I (radius p (plan p algorithm)).+2
    (Element e)}.
Proof.
move=> v; rewrite inE => /orP[/eqP ->|/flatten_mapP[S eS /contains_near]]; first exact: mem_head.
by apply: around_hop; apply: map_f.
Qed.
