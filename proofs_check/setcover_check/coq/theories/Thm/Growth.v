(* Multiplying the recurrence out. Follow a number M that is at least W(r), and at least s·W(g)
   for each set guard g so far. Each step of `schedule` multiplies M by a factor. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.ProbeBound.
From SetCover Require Import Util.Seq Thm.Reach Thm.Recurrence.
Set Implicit Arguments. Unset Strict Implicit.

Section Growth.
Variable p : params.

Definition trim steps := filter can_act (map (trimmed p) steps).
Definition final steps := costs_after p steps (size steps).

Lemma trim_cat l m : trim (l ++ m) = trim l ++ trim m.
Proof. by rewrite /trim map_cat filter_cat. Qed.

Lemma final_snoc l x : final (l ++ [:: x]) = next_costs p (l ++ [:: x]) (size l) (final l).
Proof.
rewrite /final size_cat addn1 /=; congr next_costs.
elim: {-2}(size l) (leqnn (size l)) => //= r IH inside.
by rewrite (IH (ltnW inside)) /next_costs /step_at /= nth_cat take_cat inside.
Qed.

Lemma count_cost_any steps r i n :
  count_cost p (costs_after p steps r) i n <= 1 + W (costs_after p steps r) * n.
Proof.
rewrite /count_cost; case E: at_set_guard => [early|] //.
have [g [/(W_grows p steps) gr _ _ ->]] := at_set_guardP E.
by rewrite -addnA leq_add2l -[n in _ <= _ * n](subnK (geq_minl n (set_cap p - 1))) mulnDr leq_add2r
  leq_mul.
Qed.

Definition below (c : costs) M :=
  [/\ 0 < M, W c <= M & forall i early, at_set_guard c i = Some early -> s p * early <= M].

Lemma below_more c M M' : M <= M' -> below c M -> below c M'.
Proof. by move=> more [M0 WM guards]; split=> [||i early /guards]; lia. Qed.

(* After the steps `l`, those of `block` multiply M by at most `factor`. *)
Definition grows l block factor :=
  forall M, below (final (trim l)) M -> below (final (trim (l ++ block))) (M * factor).

Lemma grows_nil l : grows l [::] 1.
Proof. by move=> M; rewrite cats0 muln1. Qed.

Lemma grows_more l block f f' : grows l block f -> f <= f' -> grows l block f'.
Proof. by move=> known more M /known; apply: below_more; rewrite leq_mul. Qed.

Lemma grows_cat l a b f g : grows l a f -> grows (l ++ a) b g -> grows l (a ++ b) (f * g).
Proof. by move=> first second M /first /second; rewrite catA mulnA. Qed.

Lemma grows_each l (block : nat -> seq step) ks f :
  (forall m k, k \in ks -> grows (l ++ m) (block k) f) ->
    grows l (flatten (map block ks)) (f ^ size ks).
Proof.
elim: ks l => [l _|k ks IH l each] /=; first exact: grows_nil.
rewrite expnS; apply: grows_cat; first by rewrite -[l]cats0; apply: each (mem_head _ _).
by apply: IH => m j later; rewrite -catA; apply: each; rewrite inE later orbT.
Qed.

Lemma grows_step l x f : 0 < f ->
  (forall M, below (final (trim l)) M ->
     (if set_guard x then s p else 1) *
     (M + count_cost p (final (trim l)) (stage x) (s p - 1) * counted p (trim l) (trimmed p x)) <=
       M * f) ->
  0 < s p -> grows l [:: x] f.
Proof.
move=> f0 cheap s0 M known; have [M0 WM guards] := below_more (leq_pmulr M f0) known.
rewrite trim_cat [trim [:: x]]/trim /=; case: ifP => _; last by rewrite cats0.
rewrite final_snoc /next_costs /step_at [_.+1.-1]/= nth_cat ltnn subnn take_size_cat //
  [nth _ _ _]/=.
set now := _ + _; have paid : (if set_guard x then s p else 1) * now <= M * f.
  by apply: leq_trans (cheap M known); rewrite leq_mul // leq_add2r; case: known; case: ifP.
split=> //= [|i early]; first by apply: leq_trans paid; rewrite leq_pmull //; case: ifP.
case E: at_set_guard => [old|]; first by case=> <-; apply: guards E.
by case: (set_guard x) paid => //= paid; case: ifP => // _ [<-].
Qed.

Hypothesis p_positive : positive_params p.
Let s0 : 0 < s p. Proof. by case/and5P: p_positive. Qed.
Let t0 : 0 < t p. Proof. by case/and5P: p_positive. Qed.
Let cap0 : 0 < set_cap p. Proof. by case/and5P: p_positive. Qed.

Definition opening := 3 * s p ^ 2 * t p.

Lemma opening_gt0 : 0 < opening. Proof. by rewrite !muln_gt0 s0 t0. Qed.

(* Any step multiplies M by at most 3s²t. *)
Lemma any_step l x : grows l [:: x] opening.
Proof.
apply: grows_step opening_gt0 _ s0 => M [M0 WM _].
have count_le : count_cost p (final (trim l)) (stage x) (s p - 1) <= M * s p.
  apply: leq_trans (count_cost_any _ _ _ _) _.
  by rewrite -{2}(subnKC s0) mulnDr muln1 leq_add ?leq_mul.
have counted_le : counted p (trim l) (trimmed p x) <= t p.
  by rewrite /counted; do 2?case: ifP => // _; apply: geq_minl.
apply: (@leq_trans (s p * (M * s p * t p + M * s p * t p))); last by rewrite /opening;
  move: (s p) (t p); clear; nia.
apply: leq_mul; first by case: ifP.
by apply: leq_add (leq_mul count_le counted_le); rewrite -mulnA leq_pmulr // muln_gt0 s0.
Qed.

Definition sparsified i l := has (fun y => set_guard y && (stage y == i)) l.

Lemma sparsified_cat i l m : sparsified i l -> sparsified i (l ++ m).
Proof. by rewrite /sparsified has_cat => ->. Qed.

Lemma set_guard_recorded steps r i : r <= size steps ->
  sparsified i (take r steps) -> at_set_guard (costs_after p steps r) i != None.
Proof.
elim: r => [|r IH inside]; first by rewrite take0.
rewrite (take_nth (Step 0 0 false [::])) // /sparsified has_rcons /= /step_at /=.
by case/orP=> [->|/(IH (ltnW inside))]; case: at_set_guard.
Qed.

(* After the stage's set guard, a count costs at most 3·set_cap·M. *)
Lemma count_cost_sparse l i M : sparsified i l -> below (final (trim l)) M ->
  count_cost p (final (trim l)) i (s p - 1) <= 3 * (M * set_cap p).
Proof.
move=> guarded [M0 WM guards]; have unit : M <= M * set_cap p := leq_pmulr M cap0.
have [in_reach|beyond] := leqP (set_cap p) (s p); last first.
  apply: leq_trans (count_cost_any _ _ _ _) _.
  have := leq_mul WM (leq_trans (leq_subr 1 _) (ltnW beyond)); rewrite /final.
  by move: M0 unit; clear; lia.
have : at_set_guard (final (trim l)) i != None.
  apply: set_guard_recorded;
    rewrite // take_size /sparsified has_count count_filter count_map -has_count.
  by apply: sub_has guarded => y /andP[guards_sets same];
    rewrite /= /can_act /= guards_sets in_reach same orbT.
rewrite /count_cost; case E: at_set_guard => [early|] // _; have := guards _ _ E.
have := leq_mul WM (leq_trans (geq_minr (s p - 1) _) (leq_subr 1 (set_cap p))).
move: (minn _ _) => kept; have :=
  leq_mul (leqnn early) (leq_trans (leq_subr kept _) (leq_subr 1 (s p))).
by move: (_ - kept) M0 unit; clear; lia.
Qed.

Definition room_after l i k := room p (trim l) i k.

Lemma room_falls l m i k : room_after (l ++ m) i k <= room_after l i k.
Proof.
have := leqnn (room_after (l ++ m) i k); rewrite {2 4}/room_after /room !le_foldr_minn.
by rewrite trim_cat filter_cat map_cat flatten_cat filter_cat map_cat all_cat => /and3P[-> ->].
Qed.

(* A cap bounds the room, whether or not `plan` keeps it. *)
Lemma room_capped l x k cap : (k, cap) \in caps x -> room_after (l ++ [:: x]) (stage x) k <= cap.
Proof.
move=> capped; have := leqnn (room_after (l ++ [:: x]) (stage x) k); rewrite {2}/room_after /room.
move: (room_after _ _ _) => n; rewrite le_foldr_minn => /andP[nt].
have [in_reach|/ltnW /(leq_trans nt) //] := leqP cap (t p).
have kept : (k, cap) \in caps (trimmed p x) by rewrite mem_filter in_reach.
rewrite all_map all_filter all_flat_map all_filter trim_cat all_cat => /andP[_].
rewrite /trim all_filter /= andbT eqxx (_ : can_act _); last first.
  by rewrite /can_act; case: (caps _) kept; rewrite //= !orbT.
by move=> /allP/(_ _ kept); rewrite /= eqxx => /leq_trans; apply; apply: leq_subr.
Qed.

(* After the set guard, a step with room for n sets multiplies M by at most 4·set_cap·n. *)
Lemma capped_step l x n : ~~ set_guard x -> sparsified (stage x) l -> 0 < n ->
  sumn (map (room_after l (stage x)) (iterations_of x)) <= n -> grows l [:: x] (4 * set_cap p * n).
Proof.
move=> /negbTE no_guard guarded n0 few; apply: grows_step s0 => [|M known];
  first by rewrite !muln_gt0 cap0.
have counted_le : counted p (trim l) (trimmed p x) <= n.
  rewrite /counted; case: ifP => // _; rewrite [set_guard _]/= no_guard.
  apply: leq_trans (geq_minr _ _) (leq_trans _ few).
  by apply: sumn_subseq_le; rewrite /iterations_of /=; case: ifP;
    rewrite // map_subseq // filter_subseq.
have := leq_mul (count_cost_sparse guarded known) counted_le; rewrite no_guard.
have := leq_mul (leq_pmulr M cap0) n0.
by move: (count_cost _ _ _ _ * _) (set_cap p); clear; lia.
Qed.

Lemma iteration_step l i k n : sparsified i l -> 0 < k -> 0 < n -> room_after l i k <= n ->
  grows l [:: Step i k false [::]] (4 * set_cap p * n).
Proof.
by move=> guarded k0 n0 few; apply: capped_step; rewrite // /iterations_of /= k0 /= addn0.
Qed.

(* Iteration `first` without its guard, and then all steps before iteration `stop`. *)
Definition block algorithm i first stop :=
  [:: Step i first false [::]] ++ flatten (map (steps_at p algorithm i) (range first.+1 stop)).

Lemma unguarded_block l algorithm i first stop n : sparsified i l -> 0 < first < stop -> 0 < n ->
  (forall k, first < k < stop -> guard_before (Lt p) algorithm k = None) ->
  (forall k, first <= k < stop -> room_after l i k <= n) ->
  grows l (block algorithm i first stop) ((4 * set_cap p * n) ^ (stop - first)).
Proof.
move=> guarded /andP[first0 ordered] n0 none few; rewrite -(subnSK ordered) expnS.
apply: grows_cat; first by apply: iteration_step; rewrite ?few ?leqnn.
rewrite -[X in _ ^ X](size_iota first.+1); apply: grows_each => m k.
rewrite mem_iota subnKC // => inside; rewrite /steps_at none // -catA; case/andP: inside => fk ks.
apply: iteration_step; rewrite ?sparsified_cat ?(leq_trans _ fk) //.
by rewrite (leq_trans (room_falls _ _ _ _)) // few // ltnW.
Qed.

(* If each stage multiplies M by at most f, a query costs at most 6s²t²·f^Ls. *)
Lemma query_cost algorithm f : (forall l i, grows l (stage_steps p algorithm i) f) ->
  maxn (probe_bound p algorithm) (covering_set_bound p algorithm) <= 6 * (s p * t p) ^ 2 * f ^ Ls p.
Proof.
move=> stage_grows; have := @grows_each [::] _ (iota 1 (Ls p)) f (fun m i _ => stage_grows _ i).
move=> /(_ 1)[]; first by split.
rewrite size_iota mul1n /final /probe_bound /covering_set_bound.
change (trim _) with (plan p algorithm).
move: (plan _ _) (f ^ _) => steps M M0 WM _.
have W_le r : r <= size steps -> W (costs_after p steps r) <= M.
  by move/(W_grows p steps)/leq_trans; apply.
have Ms : 0 < M * s p by rewrite muln_gt0 M0.
have chosen_le : chosen_cost p steps <= M * s p + M * s p.
  by apply: leq_trans (count_cost_any _ _ _ _) _; rewrite leq_add ?leq_mul ?W_le ?leq_pred.
have recurrence_le : recurrence p steps <= 5 * (M * s p * (s p * t p)).
  apply: (@leq_trans (M * s p + M * s p + (M + (M * s p + M * s p) * t p) * s p)).
    rewrite /recurrence at_element_guardE; case: ifP => _; first exact: leq_trans (leq_addr _ _).
    by apply/leq_add/leq_mul/leqnn/leq_add/leq_mul/leqnn; rewrite ?W_le ?last_guard_le.
  by have := leq_mul (leqnn (M * s p)) (leq_mul s0 t0); move: (s p) (t p); clear; lia.
apply: (@leq_trans (1 + recurrence p steps * t p)).
  by rewrite geq_max geq_minl geq_min (leq_trans (leq_pmulr _ t0)) ?leq_addl.
have := leq_mul (leq_mul Ms (leq_mul s0 t0)) t0; have := leq_mul recurrence_le (leqnn (t p)).
by rewrite -mulnn; move: (s p) (t p) (recurrence _ _); clear; lia.
Qed.
End Growth.

(* To multiply out, count bits. *)
Lemma bits_mul x y a b : x <= 2 ^ a -> y <= 2 ^ b -> x * y <= 2 ^ (a + b).
Proof. by rewrite expnD; apply: leq_mul. Qed.

Lemma bits_pow n x a : x <= 2 ^ a -> x ^ n <= 2 ^ (a * n).
Proof. by rewrite expnM; apply: pow_le. Qed.

Lemma opening_bits s t a b : s <= 2 ^ a -> t <= 2 ^ b -> 3 * s ^ 2 * t <= 2 ^ (2 + a * 2 + b).
Proof. by move=> sa tb; apply/bits_mul/tb/bits_mul/bits_pow. Qed.

Lemma query_bits s t a b : s <= 2 ^ a -> t <= 2 ^ b -> 6 * (s * t) ^ 2 <= 2 ^ (3 + (a + b) * 2).
Proof. by move=> sa tb; apply/bits_mul/bits_pow/bits_mul. Qed.
