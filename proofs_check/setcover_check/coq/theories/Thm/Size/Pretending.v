(* Lemma 5: an element seldom pretends.

   Let e be calm and free at a guard, so that the real stage is still the one without e's sets. If
   the guard caps iteration k, it counts those of e's last rivals that are candidates of k. None
   of them was a candidate of the iteration just done, or e would be covered. So either the rivals
   are few or that was unlikely, and Markov's inequality weighs the two. Otherwise one of e's s·t
   neighbours pretended at an earlier guard, so each guard multiplies the risk by s·t. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Spec.SizeBound.
From SetCover Require Import Util.Inequalities Util.Binomial Util.Incidence Util.Mean Thm.Run.
From SetCover Require Import Thm.Size.Stages Thm.Size.Without Thm.Size.Views.
Set Implicit Arguments. Unset Strict Implicit.

Section Pretending.
Context {X : setting} {R : realFieldType}.
Notation E := (@mean R I given).

(* At the guard before iteration m + 1, e is calm and free, and meets the cap c. *)
Definition crowded w i m e (c : nat * nat) :=
  [&& calm w i m.*2 e, e \in free_in w i m.*2 &
      c.2 <= large_candidates w (free_in w i m.*2) i c.1 e].

(* That guard has a cap that an element can meet. *)
Definition can_bite m := has (fun c => c.2 <= t p) (caps_at m).

(* These are the guards that ε counts. *)
Lemma count_biting : element_guards p algorithm = count can_bite (iota 0 (Lt p)).
Proof. exact: count_guards. Qed.

(* Elements pretend only at guards. *)
Lemma pretended_next w i m e :
  pretended w i m.+1.*2 e = pretends_at w i m.*2 e || pretended w i m.*2 e.
Proof. by rewrite doubleS !pretendedS {1}/pretends_at step_odd /pretends /= !andbF. Qed.

(* They do so only at a guard that can bite. *)
Lemma pretence_bites w i m e : pretends_at w i m.*2 e -> can_bite m.
Proof.
case/and3P=> _ _; rewrite step_even; apply: sub_has => c /leq_trans; apply.
exact: count_sets_le.
Qed.

(* An element that has pretended by the end of a guard was not calm before it, or was crowded. *)
Lemma pretence_causes w i m e :
  pretended w i m.+1.*2 e -> ~~ calm w i m.*2 e || has (crowded w i m e) (caps_at m).
Proof.
rewrite pretended_next; have [is_calm|//] := boolP (calm _ _ _ _).
case/orP=> [/and3P[is_free _]|earlier].
  by rewrite step_even; apply: sub_has => c met; rewrite /crowded is_calm is_free.
have /hasP[h _ /andP[/free_at_start/free_in_use/least_set_holds eS _]] := earlier.
by have := allP (calm_quiet is_calm eS) e eS; rewrite earlier.
Qed.

Local Open Scope ring_scope.
Notation rate := (@candidate_rate R p).
Notation rare := ((2%:R / 3%:R) ^+ element_cap p : R).

(* The base z = 1 + 2^(m - k) for Markov's inequality: by Bernoulli's, z^cap ≥ (3/2)^element_cap. *)
Lemma markov_base m k cap : (m < k)%N -> (element_cap p * 2 ^ (k - m.+1) <= cap)%N ->
  exists z, [/\ 0 <= z, rate k * (z - 1) = rate m & forall n, (cap <= n)%N -> 1 <= rare * z ^+ n].
Proof.
move=> mk high; pose u : R := (2 ^ m)%:R / (2 ^ k)%:R; have u_ge0 : 0 <= u by rewrite /u.
have power_neq0 n : (2 ^ n)%:R != 0 :> R by rewrite pnatr_eq0 expn_eq0.
have z_ge1 : 1 <= 1 + u by rewrite lerDl.
exists (1 + u); split=> // [|n /(leq_trans high) many].
  by rewrite addrC addKr mulrC mulrA divfK.
apply: le_trans (ler_wpM2l _ (ler_weXn2l z_ge1 many)) => //; rewrite mulnC exprM.
apply: markov; rewrite ?exprn_ege1 //; apply: le_trans (ler_wpM2l _ (bernoulli _ u_ge0)) => //.
apply: (@le_by_gap _ 0) => //; rewrite /u -{2}(subnK mk) expnD expnS !natrM.
move: (2 ^ m)%N (2 ^ (k - m.+1))%N (power_neq0 m) (power_neq0 (k - m.+1)%N) => a b a_neq0 b_neq0.
by field; rewrite a_neq0 b_neq0.
Qed.

(* At a stage's first guard, e has at most t sets, and they are candidates at a low rate. *)
Lemma crowded_first i e k cap : (i < Ls p)%N -> (0 < k <= Lt p)%N ->
  (element_cap p * 2 ^ (k - 1) <= cap)%N ->
  E (fun w => (crowded w i 0 e (k, cap))%:R) <= 3%:R * rare.
Proof.
move=> iL kL; have /andP[k_gt0 _] := kL; case/(markov_base k_gt0)=> z [z_ge0 slope at_cap].
pose (g j (w : tape) := rare * z ^+ j).
apply: (@le_trans _ _ (E (fun w => g (large_candidates w (free_at w i) i k e) w))).
  by apply: event_le_mean => [w|w /and3P[_ _ /at_cap]]; rewrite /g.
rewrite (@mean_large_candidates _ _ i k e (fun w => free_at w i) g iL kL) //; last first.
  by move=> v w /redrawn_past/same_state[].
apply: mean_at_most => w; rewrite BinZ Bin_power slope mulrC; apply: ler_wpM2r => //.
apply: compound_le3; first exact: divr_ge0.
rewrite mulrA mulr1 ler_pdivrMr ?ltr0n ?expn_gt0 // mul1r ler_nat.
exact: leq_trans (count_sets_le _ _) (le_exp_lg _).
Qed.

(* At a later guard, e has just had no takers. *)
Lemma crowded_later i m e k cap : (i < Ls p)%N -> (m.+1 < k <= Lt p)%N ->
  (element_cap p * 2 ^ (k - m.+2) <= cap)%N ->
  E (fun w => (crowded w i m.+1 e (k, cap))%:R) <= rare.
Proof.
move=> iL /andP[mk kL] /(markov_base mk)[z [z_ge0 slope at_cap]].
have mL : (m < Lt p)%N by apply: leq_trans (ltnW mk) kL.
pose (g j w := rare * (takers w i m e == 0%N)%:R * z ^+ j).
apply: (@le_trans _ _ (E (fun w => g (large_candidates w (apart w i m e) i k e) w))).
  apply: event_le_mean => [w|w /and3P[is_calm is_free met]]; rewrite /g //.
  rewrite (no_takers is_calm is_free) ?doubleS // mulr1 (apart_real is_calm is_free) ?doubleS //.
  apply/at_cap/(leq_trans met)/sub_count => S /andP[is_candidate is_large]; apply/andP; split=> //.
  by apply: large_mono is_large; apply: free_earlier; rewrite doubleS.
rewrite (@mean_large_candidates _ _ i k e (fun w => apart w i m e) g iL); first last.
- by move=> j v w differ; rewrite /g (takers_ignores mk differ).
- exact: apart_ignores.
- by rewrite kL (leq_trans _ mk).
pose (h j w := rare * (1 + rate m.+1) ^+ rivals w i m e * (j == 0%N)%:R).
rewrite (@eq_mean _ _ _ _ (fun w => h (takers w i m e) w)) => [|w]; last first.
  by rewrite BinZ Bin_power slope mulrAC.
rewrite (@mean_large_candidates _ _ i m.+1 e (fun w => apart w i m e) h iL mL); first last.
- by move=> j v w differ; rewrite /h (rivals_ignores m differ).
- exact: apart_ignores.
apply: mean_at_most => w; rewrite BinZ Bin_none -mulrA -exprMn; apply: ler_piMr => //.
move: (rate _) (candidate_rate_01 R mL) => r /andP[r_ge0 r_le1]; apply: exprn_ile1 => //.
by apply: (@le_by_gap _ (r * r)) => //; ring.
Qed.

(* The chance that a calm element meets one of a guard's caps. *)
Definition guard_risk : R := (Lt p)%:R * (3%:R * rare).

(* A union bound over the guard's caps gives that risk. *)
Lemma rarely_crowded i m e : (i < Ls p)%N -> (m < Lt p)%N ->
  E (fun w => (has (crowded w i m e) (caps_at m))%:R) <= guard_risk.
Proof.
move=> iL /caps_at_shape[short shape]; apply: union_bound => // -[k cap] /shape[] {short shape}.
case: m => [|m] kL high; first exact: crowded_first.
by apply: le_trans (crowded_later e iL kL high) _; rewrite ler_peMl // ler1n.
Qed.

(* An element has at most s·t neighbours that could disturb it. *)
Lemma disturbed i h e a : 0 <= a -> (forall e', E (fun w => (pretended w i h e')%:R) <= a) ->
  E (fun w => (~~ calm w i h e)%:R) <= (s p * t p)%:R * a.
Proof.
move=> a_ge0 each; rewrite mulnC natrM -mulrA.
apply: union_bound_all (I_within.2 e) _ _ => // S _.
by apply: union_bound_all (I_within.1 S) _ _ => // e' _; under eq_mean => w do rewrite negbK.
Qed.

(* What G guards add up to. *)
Fixpoint risk_after G : R := if G is H.+1 then (s p * t p)%:R * risk_after H + guard_risk else 0.

(* It is not negative. *)
Lemma risk_after_ge0 G : 0 <= risk_after G.
Proof. by elim: G => //= G IH; rewrite /guard_risk. Qed.

(* It is a geometric sum, and so at most G times its greatest term. *)
Lemma risk_after_le G : (s p * t p)%:R * risk_after G <= G%:R * (s p * t p)%:R ^+ G * guard_risk.
Proof.
have st_ge1 : 1 <= (s p * t p)%:R :> R by rewrite ler1n st_gt0.
elim: G => [|G IH] /=; first by rewrite mulr0 !mul0r.
rewrite exprS (mulrCA G.+1%:R) -[X in _ <= X]mulrA; apply: ler_wpM2l => //.
rewrite mulrSr 2!mulrDl mul1r; apply: lerD IH _.
by apply: ler_peMl; [rewrite /guard_risk|apply: exprn_ege1].
Qed.

(* Before iteration m + 1, an element has pretended with at most the risk of the guards so far. *)
Lemma rarely_pretends i m e : (i < Ls p)%N -> (m <= Lt p)%N ->
  E (fun w => (pretended w i m.*2 e)%:R) <= risk_after (count can_bite (iota 0 m)).
Proof.
move=> iL; elim: m e => [e _|m IH e mL]; first by rewrite /= mean_const.
have {}IH e' := IH e' (ltnW mL); rewrite iota_rcons -cats1 count_cat [count _ [:: m]]/= addn0.
case bites: (can_bite m); last first.
  rewrite addn0; apply: le_trans (IH e); apply: event_le_mean => // w.
  by rewrite pretended_next => /orP[/pretence_bites|->]; rewrite ?bites.
rewrite addn1; apply: le_trans (lerD (disturbed e (risk_after_ge0 _) IH) (rarely_crowded e iL mL)).
rewrite -meanD; apply: event_le_mean => // w /pretence_causes.
by rewrite -natrD ler1n addn_gt0 !lt0b.
Qed.

(* Lemma 5: a set has a spoiled element in the end with probability at most Ls·element_risk. *)
Lemma rarely_unclean S : E (fun w => (~~ clean w (Ls p) S)%:R) <=
  (Ls p)%:R * element_risk p (element_guards p algorithm).
Proof.
rewrite count_biting; set G := count _ _.
have -> : (Ls p)%:R * element_risk p G =
    (s p)%:R * ((Ls p)%:R * (G%:R * (s p * t p)%:R ^+ G * guard_risk)).
  by rewrite /element_risk /guard_risk; move: (_ ^+ G) rare => a b; rewrite !natrM; ring.
have risk_ge0 : 0 <= guard_risk by rewrite /guard_risk.
apply: union_bound_all (I_within.1 S) _ _ => // e _.
apply: (@union_bound_all _ _ _ _ _ (fun w i => calm w i (Lt p).*2 e)); rewrite ?size_iota // => i.
rewrite in_iota0 => iL; apply: le_trans (risk_after_le G).
by apply: disturbed (risk_after_ge0 _) _ => e'; apply: rarely_pretends.
Qed.
End Pretending.
