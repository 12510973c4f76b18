(* The nodes of Reach.v are at most the recurrence. A set that was small at an earlier guard adds
   no node, nor does an element that was not free after the set guard. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.ProbeBound.
From SetCover Require Import Util.Seq Thm.Run Thm.Plan Thm.Reach.
Set Implicit Arguments. Unset Strict Implicit.

Section Recurrence.
Variables (I : instance) (p : params) (w : tape) (steps : seq step).
Hypotheses (bounded : within I p) (steps_plain : forall r, plain (step_at steps r)).
Notation F := (free I p w steps).
Notation next r := (step_at steps r.+1).
Notation reach := (reach I p w steps).
Notation costs := (costs_after p steps).

Lemma W_grows q r : q <= r -> W (costs q) <= W (costs r).
Proof.
apply: (@homo_leq _ (fun r => W (costs r)) leq leqnn leq_trans) => -[|n] //.
exact: leq_addr.
Qed.

Lemma at_set_guardP r i early : at_set_guard (costs r) i = Some early ->
  exists g, [/\ g < r, set_guard (next g), stage (next g) = i & early = W (costs g.+1)].
Proof.
elim: r => //= r; case: at_set_guard => [x IH /IH[g [/leqW]]|_]; first by exists g.
by case: andP => // -[guards /eqP same] [<-]; exists r.
Qed.

Lemma at_element_guardE r : at_element_guard (costs r)
  = if last_guard steps r == 0 then None else Some (W (costs (last_guard steps r))).
Proof. by elim: r => //= r ->; case: (caps _ == _). Qed.

(* After a set guard every set has fewer than set_cap free samples. *)
Lemma after_set_guard g S : set_guard (next g) ->
  free_samples I p w (F g.+1) S (stage (next g)) <= set_cap p - 1.
Proof.
move=> guards; case: (leqP (set_cap p) (free_samples I p w (F g) S (stage (next g)))) =>
  [heavy|light].
  apply: leq_trans (leq0n _); rewrite leqNgt -has_count; apply/hasPn => e eS.
  rewrite freeS mem_free_after (_ : hit _ _ _ _ _ e) ?andbF //; apply/hasP; exists S;
    rewrite ?mem_sets //.
  by move: (steps_plain g.+1); rewrite /plain /taken guards; case: (0 < _).
by rewrite subn1 -ltnS (ltn_predK light) (leq_ltn_trans _ light) ?free_samples_fall.
Qed.

Definition paid_upto r := forall q e, q <= r -> size (reach q e) <= W (costs q).

(* C(r) pays for a count over n of the elements of S. *)
Lemma count_paid r S i members n : r <= size steps -> paid_upto r ->
  subseq members (elements I S) -> size members <= n ->
  size (Set_ S :: flatten [seq reach r e | e <- members & sampled p w i S e]) <=
    count_cost p (costs r) i n.
Proof.
move=> inside paid part few; have {}few : size [seq e <- members | sampled p w i S e] <= n.
  by rewrite size_filter (leq_trans (count_size _ _)).
rewrite /count_cost; case E: at_set_guard => [early|]; rewrite -?addnA add1n ltnS; last first.
  by apply: size_flat_map_le few _ => e _; apply: paid.
have [g [gr guards same ->]] := at_set_guardP E.
apply: (@size_flat_map_two _ _ _ (fun e => e \in F g.+1)) (W_grows gr) few _ _ => [|e].
  apply: leq_trans (after_set_guard S guards); rewrite same count_filter.
  by apply: leq_trans (leq_count_subseq _ part); apply: sub_count => e /=; rewrite andbC.
by case: ifPn => [_|/(reach_frozen gr inside) ->]; apply: paid.
Qed.

Section Step.
Variables r e : nat.
Hypotheses (inside : r < size steps) (is_free : e \in F r).
Let i := stage (next r).

Definition caps_at k g := (stage (next g) == i) && (k \in unzip1 (caps (next g))).

(* S is a candidate of k, and was large at every guard of this stage that capped k. *)
Definition survivor k S :=
  candidate p w i k S && all (fun g => caps_at k g ==> large I p w (F g) S i) (iota 0 r).

Definition is_new S :=
  ~~ by_coins p (next r) && (set_guard (next r) || has (survivor^~ S) (iterations_of (next r))).

(* As e did not pretend at those guards, it has few survivors. *)
Lemma survivors_fit k : count (survivor k) (sets I e) <= room p (take r steps) i k.
Proof.
rewrite le_foldr_minn (leq_trans (count_size _ _) (bounded.2 e)) all_map all_filter.
rewrite all_flat_map all_filter; apply: (@all_take _ (Step 0 0 false [::])) => g gr _.
apply/implyP => /eqP same; apply/allP => c capped; apply/implyP => /eqP ck /=.
have := free_earlier gr is_free; rewrite freeS mem_free_after /pretends => /and3P[-> -> /hasPn].
move=> /(_ c capped); rewrite -ltnNge /crowd same ck => few.
rewrite subn1 -ltnS (ltn_predK few) (leq_ltn_trans _ few) //.
apply: sub_count => S /andP[drawn /allP/(_ g)]; rewrite /large_candidate drawn mem_iota gr.
by rewrite /caps_at same eqxx -ck map_f //; apply.
Qed.

(* n(r) bounds the new sets. *)
Lemma new_sets_fit : count is_new (sets I e) <= counted p (take r steps) (next r).
Proof.
have few a : count a (sets I e) <= t p := leq_trans (count_size _ _) (bounded.2 e).
rewrite /counted /is_new; case: by_coins; first by rewrite count_pred0.
case: set_guard; rewrite ?leq_min few //=.
exact: leq_trans (count_has_le survivor _ _) (sumn_le _ survivors_fit).
Qed.

(* An earlier guard has paid for each other set. *)
Lemma old_set_paid S : S \in sets I e -> ~~ is_new S ->
  {subset added I p w steps F reach r S <= reach r e}.
Proof.
rewrite /is_new /added => eS; case: by_coins => //; case: set_guard => //= /hasPn none.
case: ifP => // /hasP[k /none]; rewrite /survivor -/i => + drawn; rewrite drawn => /allPn[g].
rewrite mem_iota negb_imply => /= gr /andP[/andP[/eqP same /mapP[c capped ck]] small].
have [counts kx] := caps_in_guard p (steps_plain _) capped.
rewrite (stops_small (ltnW gr) small) -same => v known; apply: (reach_grows gr (ltnW inside)).
apply: (candidate_in_reach (ltn_trans gr inside) (free_earlier (ltnW gr) is_free) eS counts kx)
  known.
by rewrite same -ck.
Qed.

Definition others S : seq node :=
  Set_ S :: flatten [seq reach r f | f <- rem e (elements I S) & sampled p w i S f].

Lemma added_split S : {subset added I p w steps F reach r S <= reach r e ++ others S}.
Proof.
move=> v known; have : v \in whole_count I p w (reach r) S i.
  move: known; rewrite /added; do 3?case: ifP => // _.
  exact: whole_count_grows (stops_le _ _ _ _ _ _ _) (ltnW inside) _.
rewrite mem_cat !inE => /orP[->|/flatten_mapP[f]]; first by rewrite orbT.
rewrite mem_filter => /andP[in_sample fS]; have [-> -> //|other vf] := eqVneq f e.
rewrite orbA; apply/orP; right; apply/flatten_mapP; exists f => //.
by rewrite mem_filter in_sample mem_rem_uniq ?undup_uniq // inE other.
Qed.

(* W(r + 1) = W(r) + n(r + 1)·C(r). *)
Lemma step_paid : paid_upto r -> size (reach r.+1 e) <= W (costs r.+1).
Proof.
move=> paid; pose own := if r == 0 then [:: Element e] else reach r e.
have own_self : Element e \in own.
  rewrite /own; case: posnP => [_|r0]; first exact: mem_head.
  exact: reach_self r0 (ltnW inside) (free_is_element is_free).
have own_old v : v \in reach r e -> v \in own by rewrite /own; case: eqP => // ->; rewrite reach0.
apply: (@leq_trans (size (own ++ flatten (map others (filter is_new (sets I e)))))).
  rewrite reachS // /reach_next is_free; apply: uniq_leq_size (undup_uniq _) _ => v.
  rewrite mem_undup inE !mem_cat => /or3P[/eqP ->|/own_old ->|/flatten_mapP[S eS known]] //.
    by rewrite own_self.
  have [new|/(old_set_paid eS)/(_ _ known)/own_old -> //] := boolP (is_new S).
  move: (added_split known); rewrite mem_cat => /orP[/own_old -> //|other].
  by apply/orP; right; apply/flatten_mapP; exists S; rewrite // mem_filter new.
rewrite size_cat leq_add //; first by rewrite /own; case: ifP => // _; apply: paid.
apply: size_flat_map_le => [|S]; first by rewrite size_filter new_sets_fit.
rewrite mem_filter mem_sets => /andP[_ eS]; apply: count_paid (ltnW inside) paid (rem_subseq _ _) _.
by rewrite size_rem // -subn1 leq_sub2r // bounded.1.
Qed.
End Step.

(* "Is e free after step r?" reaches at most W(r) nodes. *)
Lemma reach_paid r : r <= size steps -> paid_upto r.
Proof.
elim: r => [_ [] // e|r IH inside q e]; first by rewrite reach0.
have paid := IH (ltnW inside); rewrite leq_eqVlt ltnS => /orP[/eqP ->|]; last exact: paid.
have [is_free|gone] := boolP (e \in F r); first exact: step_paid.
by rewrite (reach_frozen (leqnSn r) inside gone) (leq_trans (paid r e _)) ?W_grows.
Qed.

Lemma in_cover_paid S : size (in_cover_reach I p w steps reach S) <= recurrence p steps.
Proof.
have chosen_paid A : size (chosen_reach I p w steps reach A) <= chosen_cost p steps.
  exact: count_paid (leq_pred _) (reach_paid (leq_pred _)) (subseq_refl _) (bounded.1 A).
rewrite /recurrence at_element_guardE size_cat; case: ifP => _; first by rewrite addn0.
apply: leq_add => //; apply: size_flat_map_le (bounded.1 S) _ => e _; rewrite size_cat.
apply: leq_add; first exact: reach_paid (last_guard_le _ _) _ _ _.
exact: size_flat_map_le (bounded.2 e) _.
Qed.
End Recurrence.

(* The sample does not enter the recurrence. *)
Lemma recurrence_in_force p algorithm steps :
  recurrence (in_force p algorithm) steps = recurrence p steps.
Proof. by []. Qed.

(* `contains` reaches at most as many nodes as the recurrence says. *)
Theorem contains_reach_size I p w algorithm S : within I p ->
  size (contains_reach I p w algorithm S) <= recurrence p (plan p algorithm).
Proof.
move=> bounded; rewrite -(recurrence_in_force p algorithm).
exact: (@in_cover_paid I (in_force p algorithm) w _ bounded (plan_plain p algorithm)).
Qed.

(* `covering_set` reaches its element, and as many nodes for each of t sets. *)
Theorem covering_set_reach_size I p w algorithm e : within I p ->
  size (covering_set_reach I p w algorithm e) <= 1 + recurrence p (plan p algorithm) * t p.
Proof.
move=> bounded; rewrite add1n ltnS; apply: size_flat_map_le (bounded.2 e) _ => S _.
exact: contains_reach_size.
Qed.
